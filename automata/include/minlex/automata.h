#pragma once

// Finite automata over 32-bit symbols. docs/automata.md is the guide.
#include "minlex/automata/automaton.h"
#include "minlex/automata/decide.h"
#include "minlex/automata/lazy_dfa.h"
#include "minlex/automata/measures.h"
#include "minlex/automata/minimize.h"
#include "minlex/automata/operations.h"
#include "minlex/automata/reduce.h"
#include "minlex/automata/regex.h"
#include "minlex/automata/spelling.h"
#include "minlex/automata/text.h"
