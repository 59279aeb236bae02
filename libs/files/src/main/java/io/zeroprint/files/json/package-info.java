/** JSON and YAML as people write them. */
package io.zeroprint.files.json;
