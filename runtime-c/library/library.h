/* What Algol 68 Genie adds to the standard prelude, but for transput and the long modes. */
#ifndef A68_LIBRARY_H
#define A68_LIBRARY_H

#include "characters.h"
#include "compl_functions.h"
#include "elementary.h"
#include "environment.h"
#include "paths.h"
#include "radix.h"
#include "search.h"
#include "special.h"
#include "storage.h"
#include "operators.h"

#endif
