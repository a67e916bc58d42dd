#ifndef A68_NUMBER_H
#define A68_NUMBER_H

#include "conversion.h"
#include "decimal.h"

#endif
