/** The commands that run, list and cancel audits and scans. */
package io.zeroprint.cli.audit;
