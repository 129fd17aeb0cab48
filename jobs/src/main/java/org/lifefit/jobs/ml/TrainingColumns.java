package org.lifefit.jobs.ml;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.ml.param.Param;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.core.model.Model;
import org.lifefit.core.regression.terms.Term;
import org.lifefit.jobs.input.ColumnRole;
import org.lifefit.jobs.input.InputSpec;
import org.lifefit.jobs.input.Inputs;
import org.lifefit.jobs.input.Predictors;
import org.lifefit.jobs.input.SparkInput;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.input.cell.Vocabulary;
import org.lifefit.jobs.input.table.Columns;

/** The columns that a fit reads, checked against a schema. No column is used unless a parameter names it. */
final class TrainingColumns {
    private final FitParams params;
    private final StructType schema;
    private final Map<ColumnRole, String> roles = new EnumMap<>(ColumnRole.class);
    private final List<String> covariates = new ArrayList<>();
    private final List<String> categorical = new ArrayList<>();
    private final @Nullable StructField features;
    private final Predictors predictors;

    TrainingColumns(FitParams params, StructType schema) {
        this.params = params;
        this.schema = schema;
        this.features = params.getFeaturesCol().isEmpty() ? null : SchemaFields.vector(schema, params.getFeaturesCol());
        addLifetimes();
        addNumber(ColumnRole.ENTRY, params.entryCol());
        addNumber(ColumnRole.COUNT, params.countCol());
        addNumber(ColumnRole.RIGHT_TRUNCATION, params.rightTruncationCol());
        if (!params.getIdCol().isEmpty()) {
            roles.put(
                    ColumnRole.ID,
                    SchemaFields.find(schema, params.getIdCol(), "It is named by idCol.")
                            .name());
        }
        this.predictors = Predictors.of(named(), List.of(params.getEffects()), references())
                .withoutIndex("spark.ml");
        addCovariates();
        predictors.checkTargets(List.of(Model.parse(params.getModel())));
    }

    private void addLifetimes() {
        boolean intervals = !params.getLowerCol().isEmpty();
        boolean times = !params.getTimeCol().isEmpty() && (!intervals || params.isSet(params.timeCol()));
        if (intervals == params.getUpperCol().isEmpty() || intervals == times) {
            throw new BadInputException("Set either timeCol, or both lowerCol and upperCol.");
        }
        if (times) {
            addNumber(ColumnRole.TIME, params.timeCol());
        }
        addNumber(ColumnRole.LOWER, params.lowerCol());
        addNumber(ColumnRole.UPPER, params.upperCol());
        if (!params.getEventCol().isEmpty() && (times || params.isSet(params.eventCol()))) {
            String advice = "Set eventCol to the column that is 1 for a failure, or to \"\" if every unit failed.";
            roles.put(
                    ColumnRole.EVENT,
                    SchemaFields.find(schema, params.getEventCol(), advice).name());
        }
    }

    private void addNumber(ColumnRole role, Param<String> param) {
        String name = params.getOrDefault(param);
        if (!name.isEmpty()) {
            roles.put(
                    role,
                    SchemaFields.number(SchemaFields.find(schema, name, "It is named by " + param.name() + "."))
                            .name());
        }
    }

    private List<String> named() {
        return Arrays.stream(params.getCovariateCols())
                .map(name -> SchemaFields.find(schema, name, "It is named in covariateCols.")
                        .name())
                .toList();
    }

    private Map<String, String> references() {
        Map<String, String> references = new HashMap<>();
        for (String reference : params.getReferences()) {
            String[] sides = reference.split("=", 2);
            if (sides.length < 2) {
                throw new BadInputException(
                        "Each of references is COLUMN=LEVEL, not " + Labels.quoted(reference) + ".");
            }
            references.put(sides[0], sides[1]);
        }
        return references;
    }

    /** How many of the covariates are columns, and not elements of the features vector. */
    int covariateCount() {
        return covariates.size();
    }

    private void addCovariates() {
        for (String name : predictors.columns()) {
            StructField field =
                    SchemaFields.covariate(SchemaFields.find(schema, name, "It is named in effects."), true);
            covariates.add(field.name());
            if (SchemaFields.text(field) || Labels.indexOf(List.of(params.getCategoricalCols()), name) >= 0) {
                categorical.add(field.name());
            }
        }
        for (String name : params.getCategoricalCols()) {
            if (Labels.indexOf(covariates, name) < 0) {
                throw new BadInputException(
                        Labels.quoted(name) + " is in categoricalCols, but not in covariateCols or effects.");
            }
        }
    }

    /** Columns that the command line would have used because of their names. */
    List<String> warnings() {
        return Stream.of(params.entryCol(), params.countCol())
                .filter(param -> !params.isSet(param))
                .map(param -> param.name().replace("Col", ""))
                .filter(name ->
                        Labels.indexOf(List.of(schema.fieldNames()), name) >= 0 && Labels.indexOf(used(), name) < 0)
                .map(name -> "Column '" + name + "' was not used, because " + name + "Col is not set.")
                .toList();
    }

    private List<String> used() {
        return Stream.concat(roles.values().stream(), covariates.stream())
                .distinct()
                .toList();
    }

    /** Names each setting of the reader by the parameter that stands for it, such as timeCol for time. */
    private Vocabulary vocabulary() {
        List<String> names = Arrays.stream(params.params()).map(Param::name).toList();
        return key -> Stream.of("", "Col", "Cols", "s")
                .map(suffix -> key.replace("-truncation", "Truncation") + suffix)
                .filter(names::contains)
                .findFirst()
                .orElse(null);
    }

    /** Opens the rows. Their covariates are the named columns, and then the elements of the features vector. */
    SparkInput open(Dataset<Row> data, boolean allowNegative) {
        List<String> used = used();
        Dataset<Row> frame = features == null
                ? data.select(used.stream().map(Columns::exact).toArray(Column[]::new))
                : FeatureColumns.spread(data, features, used);
        List<String> all = Stream.concat(
                        covariates.stream(), Arrays.stream(frame.columns()).skip(used.size()))
                .toList();
        // Ignoring the covariates keeps one that is called "count" or "entry" from being given that role too.
        InputSpec.Naming naming = new InputSpec.Naming(roles, all, categorical);
        InputSpec spec = InputSpec.of("The data frame", naming, vocabulary());
        List<Term> terms = Stream.concat(
                        predictors.terms().stream(),
                        all.stream().skip(covariates.size()).map(Term::covariate))
                .toList();
        return Inputs.of(
                frame, spec, new Predictors(terms, predictors.references(), predictors.formulas()), allowNegative);
    }
}
