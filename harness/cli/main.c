#include <lockstep/harness.h>

int main(int argc, char **argv)
{
    return lks_harness_main(NULL, argc, argv);
}
