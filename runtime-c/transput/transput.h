#ifndef A68_TRANSPUT_H
#define A68_TRANSPUT_H

#endif
