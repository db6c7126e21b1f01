/* What the command says about itself, on standard output. */
#pragma once

void print_help(void);

/* For completion, a word a line: the values of this option, given by its name or letter; with NULL,
 * all options. */
void print_choices(const char *option);
