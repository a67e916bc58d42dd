#include "algol60.h"

#include "channels.c"
#include "dynamic.c"
#include "input.c"
#include "x1.c"
