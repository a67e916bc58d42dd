#include "transput.h"
