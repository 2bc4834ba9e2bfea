/**
 * Files to and from layers, coverages, features and meshes. {@link Inputs} and {@link Outputs} are
 * the doors; each package below serves one format or one shared need.
 *
 * <p>The extension, in any case, decides the format. Coordinates and CRSs are east first, and no
 * global GeoTools hint is set or needed. A file that cannot be used raises a {@code
 * BadInputException} that names it, and no count in a file is trusted with an allocation before it
 * has been checked against the file's size. See {@code docs/formats.md}.
 */
package io.terrafit.formats.internal;
