/** What a method or a stage implements, and the options and thresholds that all of them share. */
package io.terrafit.core.internal.spi;
