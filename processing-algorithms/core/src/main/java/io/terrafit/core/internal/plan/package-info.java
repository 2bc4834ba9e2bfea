/** Choosing among the methods: tuning each, scoring it on held-out samples, and blending. */
package io.terrafit.core.internal.plan;
