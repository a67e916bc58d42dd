#ifndef A68_LONG_H
#define A68_LONG_H

#endif
