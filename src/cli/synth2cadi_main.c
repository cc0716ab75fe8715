#include "cli/commands.h"

int main(int argc, char **argv)
{
    return (int)run_command(&synth2cadi_command, argc > 0 ? argc - 1 : 0, argv + 1);
}
