#include "library.h"

#include "../port/clock.c"
