/** The ZeroPrint method in plain Java: no Quarkus, Kafka, Redis or ONNX. */
package io.zeroprint.core;
