package io.terrafit.testing;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Lists what Java callers can use of some classes. Inherited members count as a type's own, so a
 * member may move up to a supertype. Whatever names a type of an {@code internal} package is left
 * out, because those types may change.
 */
public final class JavaApi {
  private static final String INTERNAL = ".internal.";

  private final Class<?> type;
  private final InterfaceListing listing;

  private JavaApi(Class<?> type, InterfaceListing listing) {
    this.type = type;
    this.listing = listing;
  }

  /** Lists those of the classes that are public and outside {@code internal} packages. */
  public static InterfaceListing list(Collection<Class<?>> classes) {
    InterfaceListing listing = new InterfaceListing();
    classes.stream().filter(JavaApi::isPublished).forEach(c -> new JavaApi(c, listing).addType());
    return listing;
  }

  private static boolean isPublished(Class<?> type) {
    return isVisible(type.getModifiers())
        && !type.getName().contains(INTERNAL)
        && (type.getEnclosingClass() == null || isPublished(type.getEnclosingClass()));
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  private void addType() {
    offers(access(type.getModifiers()) + kind() + typeParameters(type.getTypeParameters()));
    if (isExtensible()) {
      offers("can be extended");
    }
    if (!Modifier.isAbstract(type.getModifiers()) && constructors().findAny().isPresent()) {
      offers("can be instantiated");
    }
    if (type.isEnum()) {
      List<String> names =
          Arrays.stream(type.getEnumConstants()).map(value -> ((Enum<?>) value).name()).toList();
      listing.offersChoices(type.getName(), "enum", names);
    }
    if (type.isRecord()) {
      offers(
          "components (" + join(type.getRecordComponents(), ", ", RecordComponent::getName) + ")");
    }
    addSupertypes(type);
    constructors().forEach(c -> offers(access(c.getModifiers()) + "new" + parameters(c)));
    members(type.getFields(), Class::getDeclaredFields).forEach(this::addField);
    members(type.getMethods(), Class::getDeclaredMethods).forEach(this::addMethod);
  }

  private String kind() {
    if (type.isInterface()) {
      return "interface";
    }
    if (type.isEnum()) {
      return "enum";
    }
    return type.isRecord() ? "record" : "class";
  }

  private boolean isExtensible() {
    return !Modifier.isFinal(type.getModifiers())
        && !type.isSealed()
        && (type.isInterface() || constructors().findAny().isPresent());
  }

  private Stream<Constructor<?>> constructors() {
    return Arrays.stream(type.getDeclaredConstructors()).filter(c -> isVisible(c.getModifiers()));
  }

  private void addSupertypes(Class<?> subtype) {
    List<Type> parents = new ArrayList<>(List.of(subtype.getGenericInterfaces()));
    if (subtype.getSuperclass() != null) {
      parents.add(subtype.getGenericSuperclass());
    }
    for (Type parent : parents) {
      Class<?> raw = (Class<?>) (parent instanceof ParameterizedType p ? p.getRawType() : parent);
      if (isPublished(raw) && raw != Object.class) {
        offers("is a " + parent.getTypeName());
      }
      addSupertypes(raw);
    }
  }

  /** Returns the public members and the protected ones of the type and its superclasses. */
  private <M extends Member> Stream<M> members(M[] allPublic, Function<Class<?>, M[]> declared) {
    Stream<M> allProtected =
        Stream.<Class<?>>iterate(type, c -> c != null, Class::getSuperclass)
            .flatMap(c -> Arrays.stream(declared.apply(c)))
            .filter(member -> Modifier.isProtected(member.getModifiers()) && isExtensible());
    return Stream.concat(Arrays.stream(allPublic), allProtected);
  }

  private void addField(Field field) {
    String name = field.getGenericType().getTypeName() + " " + field.getName();
    if (!field.isEnumConstant()) {
      offers(access(field.getModifiers()) + name);
    }
    if (!Modifier.isFinal(field.getModifiers())) {
      offers("can assign " + name);
    }
  }

  private void addMethod(Method method) {
    int modifiers = method.getModifiers();
    String name = method.getName() + parameters(method);
    if (isExtensible() && Modifier.isAbstract(modifiers)) {
      listing.requires(type.getName(), name);
    }
    if (method.isSynthetic() || comesWithJava(method)) {
      return;
    }
    String generics = typeParameters(method.getTypeParameters());
    String result = method.getGenericReturnType().getTypeName();
    offers(access(modifiers) + (generics + " " + result).strip() + " " + name);
    if (isExtensible() && !Modifier.isFinal(modifiers) && !Modifier.isStatic(modifiers)) {
      offers("can override " + name);
    }
  }

  /** These follow from the supertypes, and would differ from one JDK to the next. */
  private static boolean comesWithJava(Method method) {
    return method.getDeclaringClass().getName().startsWith("java.")
        || Arrays.stream(Object.class.getMethods())
            .anyMatch(
                m ->
                    m.getName().equals(method.getName())
                        && Arrays.equals(m.getParameterTypes(), method.getParameterTypes()));
  }

  private void offers(String fact) {
    if (!fact.contains(INTERNAL)) {
      listing.offers(type.getName(), fact.replaceAll("java\\.lang\\.(?=[A-Z])", ""));
    }
  }

  private static String access(int modifiers) {
    int kept = Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC;
    return Modifier.toString(modifiers & kept) + " ";
  }

  /** Includes the checked exceptions, since callers break both when one comes and when one goes. */
  private static String parameters(Executable executable) {
    String list = join(executable.getGenericParameterTypes(), ", ", Type::getTypeName);
    String checked =
        Arrays.stream(executable.getExceptionTypes())
            .filter(thrown -> !RuntimeException.class.isAssignableFrom(thrown))
            .map(thrown -> " throws " + thrown.getName())
            .sorted()
            .collect(Collectors.joining());
    return "(" + (executable.isVarArgs() ? list.replaceAll("\\[]$", "...") : list) + ")" + checked;
  }

  private static String typeParameters(TypeVariable<?>... variables) {
    Function<TypeVariable<?>, String> withBounds =
        variable -> variable + " extends " + join(variable.getBounds(), " & ", Type::getTypeName);
    return variables.length == 0
        ? ""
        : "<" + join(variables, ", ", withBounds).replace(" extends java.lang.Object", "") + ">";
  }

  private static <T> String join(T[] items, String separator, Function<T, String> spelling) {
    return Arrays.stream(items).map(spelling).collect(Collectors.joining(separator));
  }
}
