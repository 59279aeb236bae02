/** Rows and headers of CSV, JSON and .xlsx tables. */
package io.zeroprint.files.table;
