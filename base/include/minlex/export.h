#pragma once

// Marks a symbol that the shared library exports. All other symbols are hidden.
#define MINLEX_EXPORT __attribute__((visibility("default")))
