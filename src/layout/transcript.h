/* What a console adds to the numbers that it prints. */
#ifndef LACUNA_LAYOUT_TRANSCRIPT_H
#define LACUNA_LAYOUT_TRANSCRIPT_H

/* Blanks idle prompts, NumPy's types round single numbers and R's labels, and joins the pieces in
 * which MATLAB and Octave print a wide matrix. Lines keep their numbers. */
void transcript_to_plain(char *text);

#endif
