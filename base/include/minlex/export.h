#pragma once

// Marks what a shared library exports. All else is hidden.
#define MINLEX_EXPORT __attribute__((visibility("default")))
