package org.lifefit.jobs.released;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lists the signatures of public types, leaving out any that names an internal type. */
final class Signatures {
    private static final String ROOT = "org.lifefit.";
    private static final Pattern OWN_TYPE = Pattern.compile(Pattern.quote(ROOT) + "[\\w.$]*\\w");
    private static final Pattern FAMILIAR_PACKAGE =
            Pattern.compile("\\b(org\\.lifefit|java\\.lang|java\\.util)\\.([a-z]\\w*\\.)*");
    private static final int CONTRACT_MODIFIERS =
            Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC | Modifier.ABSTRACT | Modifier.FINAL;
    private static final Set<String> OF_EVERY_OBJECT = Set.of("toString[]", "hashCode[]", "equals[Object]");

    private final Promises promises = new Promises();
    private final Set<String> publicNames = new HashSet<>();

    private Signatures() {}

    /**
     * Lists the types.
     *
     * @param whole those that are public with all their members and nested types
     * @param partial those of which only the named members are public
     */
    static Promises of(Collection<Class<?>> whole, Map<Class<?>, Set<String>> partial) {
        Signatures listing = new Signatures();
        List<Class<?>> types = whole.stream().flatMap(Signatures::withNested).toList();
        Stream.concat(types.stream(), partial.keySet().stream())
                .forEach(type -> listing.publicNames.add(type.getName()));
        types.forEach(listing::addWhole);
        partial.forEach(listing::addPartial);
        return listing.promises;
    }

    private static Stream<Class<?>> withNested(Class<?> type) {
        return Stream.concat(
                Stream.of(type),
                Arrays.stream(type.getDeclaredClasses())
                        .filter(nested -> visible(nested.getModifiers()))
                        .flatMap(Signatures::withNested));
    }

    private void addWhole(Class<?> type) {
        offer(type, declaration(type));
        supertypes(type).forEach(supertype -> offer(type, "is a " + supertype.getTypeName()));
        members(type).forEach(member -> offer(type, signature(member)));
        addDemands(type);
    }

    /** What an implementer must write. It goes by name, as a method with an internal type is just as compulsory. */
    private void addDemands(Class<?> type) {
        Map<String, Integer> overloads = new HashMap<>();
        members(type)
                .filter(member -> Modifier.isAbstract(member.getModifiers()))
                .map(Member::getName)
                .forEach(name -> {
                    int overload = overloads.merge(name, 1, Integer::sum);
                    promises.demand(subject(type), overload == 1 ? name : name + ", overload " + overload);
                });
    }

    private void addPartial(Class<?> type, Set<String> names) {
        offer(type, Modifier.isPublic(type.getModifiers()) ? "public" : "hidden");
        if (!names.isEmpty()) {
            offer(type, declaration(type));
            members(type)
                    .filter(member -> names.contains(member.getName()))
                    .forEach(member -> offer(type, signature(member)));
        }
    }

    /** Inherited members count as the type's own, so that one may move to a supertype. */
    private static Stream<Member> members(Class<?> type) {
        Map<String, Member> nearest = new LinkedHashMap<>();
        Stream.<Member[]>of(type.getDeclaredConstructors(), type.getMethods(), type.getFields())
                .flatMap(Arrays::stream)
                .filter(member -> !member.isSynthetic())
                .forEach(member -> nearest.putIfAbsent(identity(member), member));
        // Only a walk finds protected members, and those that a hidden superclass gives through a bridge.
        for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
            Stream.<Member[]>of(owner.getDeclaredMethods(), owner.getDeclaredFields())
                    .flatMap(Arrays::stream)
                    .filter(member -> !member.isSynthetic())
                    .forEach(member -> nearest.putIfAbsent(identity(member), member));
        }
        return nearest.values().stream()
                .filter(member -> visible(member.getModifiers()))
                .filter(member -> member.getDeclaringClass().getName().startsWith(ROOT))
                .filter(member -> !OF_EVERY_OBJECT.contains(identity(member)));
    }

    private void offer(Class<?> type, String fact) {
        if (OWN_TYPE.matcher(fact).results().allMatch(name -> publicNames.contains(name.group()))) {
            promises.offer(subject(type), FAMILIAR_PACKAGE.matcher(fact).replaceAll(""));
        }
    }

    private static String subject(Class<?> type) {
        return type.getName().substring(ROOT.length());
    }

    private static boolean visible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static String identity(Member member) {
        return member instanceof Executable executable
                ? member.getName()
                        + Arrays.stream(executable.getParameterTypes())
                                .map(Class::getSimpleName)
                                .toList()
                : member.getName();
    }

    /** Those that the type names, and those that it has through other types of ours. */
    private static Stream<Type> supertypes(Class<?> type) {
        return Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Arrays.stream(type.getGenericInterfaces()))
                .filter(supertype -> !supertype.equals(Object.class))
                .flatMap(supertype -> {
                    Class<?> raw = (Class<?>)
                            (supertype instanceof ParameterizedType generic ? generic.getRawType() : supertype);
                    return Stream.concat(
                            Stream.of(supertype), raw.getName().startsWith(ROOT) ? supertypes(raw) : Stream.empty());
                });
    }

    private static String declaration(Class<?> type) {
        // Whether an enum is final, sealed or abstract says only whether its constants have bodies.
        return type.isEnum()
                ? words(modifiers(type.getModifiers() & ~(Modifier.FINAL | Modifier.ABSTRACT)), "enum")
                : words(
                        modifiers(type.getModifiers()),
                        type.isSealed() ? "sealed" : "",
                        type.isInterface() ? "interface" : "class",
                        variables(type.getTypeParameters()));
    }

    private static String signature(Member member) {
        String modifiers = modifiers(member.getModifiers());
        if (member instanceof Field field) {
            return words(modifiers, field.getGenericType().getTypeName(), field.getName());
        }
        Executable executable = (Executable) member;
        String parameters = names(executable.getGenericParameterTypes(), ", ");
        String thrown = names(executable.getGenericExceptionTypes(), ", ");
        return words(
                modifiers,
                variables(executable.getTypeParameters()),
                member instanceof Method method ? method.getGenericReturnType().getTypeName() : "",
                (member instanceof Constructor<?> ? "new" : member.getName()) + "("
                        + (executable.isVarArgs() ? parameters.replaceFirst("\\[]$", "...") : parameters) + ")",
                thrown.isEmpty() ? "" : "throws " + thrown);
    }

    private static String modifiers(int modifiers) {
        return Modifier.toString(modifiers & CONTRACT_MODIFIERS);
    }

    private static String variables(TypeVariable<?>[] variables) {
        return variables.length == 0
                ? ""
                : Arrays.stream(variables)
                        .map(variable -> variable.getName() + " extends " + names(variable.getBounds(), " & "))
                        .collect(Collectors.joining(", ", "<", ">"));
    }

    private static String names(Type[] types, String separator) {
        return Arrays.stream(types).map(Type::getTypeName).collect(Collectors.joining(separator));
    }

    private static String words(String... words) {
        return Arrays.stream(words).filter(word -> !word.isEmpty()).collect(Collectors.joining(" "));
    }
}
