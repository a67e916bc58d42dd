#include "long.h"

#include "u128.c"
#include "int.c"
#include "bits.c"

#include "soft.c"
#include "real.c"
#include "compl.c"
#include "real_functions.c"

#include "arena.c"
#include "limbs.c"
#include "big.c"
#include "big_digits.c"
#include "big_roots.c"
#include "big_angles.c"
#include "big_special.c"
#include "big_compl.c"

#include "real_digits.c"
#include "long_functions.c"
#include "long_long_int.c"
#include "long_long_real.c"
#include "long_long_functions.c"
#include "random.c"

#include "conversion.c"
#include "items.c"
