#ifndef A68_TRANSPUT_H
#define A68_TRANSPUT_H

#include "file.h"
#include "items.h"
#include "sized.h"

#endif
