/** The REST API under {@code /v1}. Its contract is {@code openapi.yaml}, and the package access guards it. */
package io.zeroprint.console.api;
