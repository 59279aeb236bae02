/** The command that mends a warning or a refusal, in the words that the user typed. */
package io.zeroprint.cli.advice;
