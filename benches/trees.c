#include <stdio.h>
#include <stdlib.h>

typedef struct Tree {
    struct Tree *left, *right;
} Tree;

static Tree *grow(int depth)
{
    Tree *tree = malloc(sizeof *tree);
    if (tree == NULL) {
        exit(1);
    }
    tree->left = depth == 0 ? NULL : grow(depth - 1);
    tree->right = depth == 0 ? NULL : grow(depth - 1);
    return tree;
}

static long long size(const Tree *tree)
{
    return tree->left == NULL ? 1 : 1 + size(tree->left) + size(tree->right);
}

static void fell(Tree *tree)
{
    if (tree != NULL) {
        fell(tree->left);
        fell(tree->right);
        free(tree);
    }
}

int main(void)
{
    Tree *old = grow(16);
    long long total = 0;
    for (int turn = 0; turn < 600; turn++) {
        Tree *young = grow(14);
        total += size(young);
        fell(young);
    }
    printf("%lld\n", total + size(old));
    fell(old);
    return 0;
}
