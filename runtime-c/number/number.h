#ifndef A68_NUMBER_H
#define A68_NUMBER_H

#include "decimal.h"

#endif
