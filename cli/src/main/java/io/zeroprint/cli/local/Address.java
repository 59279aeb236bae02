package io.zeroprint.cli.local;

import java.net.URI;

/**
 * What a running local mode writes in its data folder, for other commands to find it.
 *
 * @param url the console
 * @param kafka the bootstrap servers
 * @param redis with its password
 */
public record Address(long pid, Purpose purpose, URI url, String kafka, URI redis, String embedder) {}
