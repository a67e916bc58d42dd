#ifndef A68_NUMBER_H
#define A68_NUMBER_H

#include "compl.h"
#include "conversion.h"
#include "decimal.h"
#include "random.h"
#include "real.h"

#endif
