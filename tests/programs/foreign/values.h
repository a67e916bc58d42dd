extern unsigned char flags;

#define LIMIT 100
#define HALVE(n) ((n) / 2)
