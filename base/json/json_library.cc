// Boost.JSON's own code, which is compiled here once so that no Boost library need be linked.

#include <boost/json/src.hpp>
