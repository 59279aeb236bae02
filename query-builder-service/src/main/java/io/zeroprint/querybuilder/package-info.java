/** audit-requests to queries: validates a request, records the audit and sends out its queries. */
package io.zeroprint.querybuilder;
