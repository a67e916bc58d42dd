/* What only programs in ALGOL 60 use. Sections are those of its Revised Report. */
#ifndef A68_ALGOL60_H
#define A68_ALGOL60_H

#include "arithmetic.h"
#include "channels.h"
#include "dynamic.h"
#include "x1.h"

#endif
