/** The Java side of the benchmarks. {@code python -m lab.speed} gives them their input and runs their peers. */
package io.zeroprint.benchmarks;
