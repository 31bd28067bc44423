/* Plays a script of RTI calls, by federates A, B and C, and checks every callback and error.
 *
 * `roles` gives each founding federate's set-up, as in "R1C - C": regulating with that lookahead,
 * constrained, or neither. Steps are separated by semicolons. A step is "A call [argument]", and
 * after "=>" all that it must cause, in order of federate: "A:grant@5 B:tso@3". A word that starts
 * with "!" is part of the message of a refusal. */
#ifndef FEDSIM_TESTS_SCRIPT_H
#define FEDSIM_TESTS_SCRIPT_H

void play_script(const char *roles, const char *steps);

#endif
