/* A conversation with the outside program: one line to it, and one line back.
 *
 * There is no time limit, since a slow program cannot be told from a stuck one. Every fault names
 * the program and quotes what it said. */
#ifndef FEDSIM_ADAPTER_PROGRAM_H
#define FEDSIM_ADAPTER_PROGRAM_H

#include "common/process.h"

enum { PROGRAM_MOST_LINE = 16 << 20, PROGRAM_LABEL = 160 };

typedef struct {
    process child;
    char label[PROGRAM_LABEL]; /* its command, for messages */
    size_t answer_size;        /* with the line end; the answer starts `child.received` */
} program;

bool program_start(program *self, const char *const *words, const char *folder, fault *problem);
/* `line` ends with a newline. The answer lasts until the next call. */
bool program_ask(program *self, const char *line, size_t size, fault *problem);
/* Raises a fault about the last answer, which it quotes. Returns false. */
bool program_refuse(const program *self, const char *cause, fault *problem);
/* After its last answer: closes its input, and expects it to end well and in silence. */
bool program_dismiss(program *self, fault *problem);
void program_end(program *self);

#endif
