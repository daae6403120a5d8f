// Compiles the implementation of Boost.JSON once, so that no Boost library has to be linked.

#include <boost/json/src.hpp>
