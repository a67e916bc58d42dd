/* The whole runtime as one unit: compile this file alone. */
#include "a68.h"

#include "core/blocks.c"
#include "core/collect.c"

#include "core/allocate.c"
#include "core/control.c"
#include "core/fault.c"
#include "core/parallel.c"
#include "core/program.c"
#include "core/rows.c"
#include "core/text.c"
#include "port/hosted.c"
#include "port/stack.c"

#include "number/number.c"

#include "transput/transput.c"

#include "long/long.c"

#include "library/library.c"
