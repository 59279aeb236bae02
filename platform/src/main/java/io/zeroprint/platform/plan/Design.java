package io.zeroprint.platform.plan;

import io.zeroprint.core.query.Method;
import io.zeroprint.core.query.QuerySet;

/** What is asked, and how. */
record Design(Method method, QuerySet querySet) {}
