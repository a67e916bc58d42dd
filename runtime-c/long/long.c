#include "long.h"
