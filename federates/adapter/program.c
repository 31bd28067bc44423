#include "federates/adapter/program.h"

#include "common/stopwatch.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

enum { QUOTED = 200 };

/* In seconds. None of them decides a result. */
static const double LOOK_EVERY = 0.2, MENTION_AFTER = 20, TIME_TO_LEAVE = 10, GRACE = 0.5;

bool program_start(program *self, const char *const *words, const char *folder, fault *problem)
{
    for (size_t i = 0, used = 0; words[i] && used < sizeof self->label; i++)
        used += (size_t)snprintf(self->label + used, sizeof self->label - used, "%s%s",
                                 i > 0 ? " " : "", words[i]);
    const process_options options = {
        .words = words, .folder = folder, .shows_errors = true, .outlasts_signals = true};
    return process_start(&self->child, &options, problem);
}

/* The start of the first line in what has come, from `first`. */
static char *quote(const table *received, size_t first, char text[QUOTED])
{
    const char *bytes = received->rows;
    size_t length = 0;
    for (; length < QUOTED - 1 && first + length < received->count; length++) {
        const char byte = bytes[first + length];
        if (byte == '\n')
            break;
        text[length] = (char)(iscntrl((unsigned char)byte) ? ' ' : byte);
    }
    text[length] = '\0';
    if (length == QUOTED - 1)
        memcpy(text + QUOTED - sizeof "...", "...", sizeof "...");
    return text;
}

bool program_refuse(const program *self, const char *cause, fault *problem)
{
    char said[QUOTED];
    return fault_system(problem, "the program `%s` said '%s': %s", self->label,
                        quote(&self->child.received, 0, said), cause);
}

static bool refuse_ending(program *self, const char *when, fault *problem)
{
    char ending[PROCESS_ENDING], said[QUOTED];
    quote(&self->child.received, 0, said);
    const char *last = process_last_words(&self->child);
    if (*last == '\0')
        last = said;
    return fault_system(problem, "the program `%s` %s %s%s%s", self->label,
                        process_ending(&self->child, ending), when,
                        *last ? ". Its last words:\n" : ", and said nothing", last);
}

/* Drops the last answer. Anything after it was not asked for. */
static bool expect_silence(program *self, fault *problem)
{
    table *received = &self->child.received;
    if (self->answer_size > 0)
        table_remove(received, 0, (uint32_t)self->answer_size);
    self->answer_size = 0;
    return received->count == 0 ||
           program_refuse(self,
                          "it was not asked. Write one line for each request, and all else to "
                          "standard error",
                          problem);
}

static bool has_answered(program *self, size_t *searched)
{
    const table *received = &self->child.received;
    if (received->count == *searched)
        return false;
    const char *bytes = received->rows;
    const char *end = memchr(bytes + *searched, '\n', received->count - *searched);
    *searched = received->count;
    self->answer_size = end ? (size_t)(end - bytes) + 1 : 0;
    return end != NULL;
}

static bool await_answer(program *self, fault *problem)
{
    process *child = &self->child;
    double mention = stopwatch_now() + MENTION_AFTER;
    for (size_t searched = 0; !has_answered(self, &searched);) {
        if (child->has_exited)
            return refuse_ending(self, "without answering", problem);
        if (searched > PROGRAM_MOST_LINE)
            return program_refuse(self, "the line is longer than the limit of 16 MB", problem);
        if (stopwatch_now() > mention) {
            fprintf(stderr,
                    "fedsim: still waiting for `%s`. It may take as long as it needs, but it must "
                    "end each answer with a newline and flush it.\n",
                    self->label);
            mention = INFINITY;
        }
        if (!process_pump(child, LOOK_EVERY, problem))
            return false;
    }
    return true;
}

bool program_ask(program *self, const char *line, size_t size, fault *problem)
{
    return expect_silence(self, problem) &&
           (table_append(&self->child.to_send, line, size) || fault_memory(problem)) &&
           await_answer(self, problem);
}

bool program_dismiss(program *self, fault *problem)
{
    process *child = &self->child;
    process_close_input(child);
    const double deadline = stopwatch_now() + TIME_TO_LEAVE;
    while (expect_silence(self, problem) && !child->has_exited && stopwatch_now() < deadline)
        if (!process_pump(child, LOOK_EVERY, problem))
            return false;
    if (child->has_exited && (child->status != 0 || child->signal != 0))
        return refuse_ending(self, "after its last answer", problem);
    return !fault_raised(problem);
}

void program_end(program *self)
{
    process_end(&self->child, GRACE);
}
