#include "number.h"

#include "conversion.c"
#include "decimal.c"
#include "int_digits.c"
#include "layout.c"
#include "real_digits.c"
#include "scratch.c"
