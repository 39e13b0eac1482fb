using System.Globalization;
using NCalc;
using NCalc.Exceptions;
using Stride.Model.Core.Text;

namespace Stride.Model.Modules.Policies;

/// <summary>A measure at the close of a day, over the regions that a condition is judged on.</summary>
/// <param name="measure">Its name.</param>
/// <param name="daysBack">0 for the last day that has closed. Before day 0 every measure is 0.</param>
internal delegate double MeasureLookup(string measure, int daysBack);

/// <summary>
/// A test of the measures, such as icu_beds &gt; 200. NCalc only parses it: the few kinds of node below are turned into arithmetic, and any
/// other is refused, so nothing that a user writes is executed.
/// </summary>
internal sealed class Condition
{
    public const int MaxLength = 500;
    public const int MaxBrackets = 8;
    public const string Example = "icu_beds > 200";

    private const int MostDays = 366;

    private readonly Func<MeasureLookup, bool> _holds;
    private readonly List<string> _measures = [];

    /// <exception cref="FormatException">The text is no condition; the message completes "KEY:".</exception>
    public Condition(string text)
    {
        if (text.Length > MaxLength || text.Count(character => character is '(') > MaxBrackets)
        {
            throw new FormatException($"expected at most {MaxLength} characters and {MaxBrackets} pairs of brackets");
        }

        try
        {
            LogicalExpressionParserOptions options = new() { ArgumentSeparator = ArgumentSeparator.Comma };
            _holds = Test(LogicalExpressionParser.Parse(text, options, CultureInfo.InvariantCulture));
        }
        catch (Exception failure) when (failure is NCalcException or OverflowException or InvalidOperationException or ArgumentException)
        {
            throw new FormatException($"expected a condition such as {Example}, but found {InputFile.Quote(text)}", failure);
        }
    }

    /// <summary>The measures that it names.</summary>
    public IReadOnlyList<string> Measures => _measures;

    public bool Holds(MeasureLookup measures) => _holds(measures);

    private Func<MeasureLookup, bool> Test(LogicalExpression node)
    {
        if (node is UnaryExpression { Type: UnaryExpressionType.Not } not)
        {
            Func<MeasureLookup, bool> inner = Test(not.Expression);
            return measures => !inner(measures);
        }

        if (node is BinaryExpression { Type: BinaryExpressionType.And or BinaryExpressionType.Or } joined)
        {
            Func<MeasureLookup, bool> one = Test(joined.LeftExpression);
            Func<MeasureLookup, bool> other = Test(joined.RightExpression);
            return joined.Type == BinaryExpressionType.And ? measures =>
                one(measures) && other(measures) : measures => one(measures) || other(measures);
        }

        Func<double, double, bool> compare = (node as BinaryExpression)?.Type switch
        {
            BinaryExpressionType.Greater => (left, right) => left > right,
            BinaryExpressionType.GreaterOrEqual => (left, right) => left >= right,
            BinaryExpressionType.Lesser => (left, right) => left < right,
            BinaryExpressionType.LesserOrEqual => (left, right) => left <= right,
            BinaryExpressionType.Equal => (left, right) => left == right,
            BinaryExpressionType.NotEqual => (left, right) => left != right,
            _ => throw new FormatException($"expected comparisons such as {Example}, joined by 'and' or 'or'"),
        };
        return Join((BinaryExpression)node, compare);
    }

    private Func<MeasureLookup, double> Number(LogicalExpression node)
    {
        switch (node)
        {
            case ValueExpression { Value: int or long or double or decimal } constant:
                double value = Convert.ToDouble(constant.Value, CultureInfo.InvariantCulture);
                return _ => value;
            case Identifier measure:
                return Sum(measure.Name, 1);
            case Function { Identifier.Name: "sum" or "mean", Parameters: [Identifier measure, ValueExpression { Value: int days }] } over
                when days is >= 1 and <= MostDays:
                Func<MeasureLookup, double> sum = Sum(measure.Name, days);
                return over.Identifier.Name == "sum" ? sum : measures => sum(measures) / days;
            case Function:
                throw new FormatException($"the only functions are sum and mean, over 1 to {MostDays} days, as in mean(new_cases, 7)");
            case UnaryExpression { Type: UnaryExpressionType.Negate } negated:
                Func<MeasureLookup, double> inner = Number(negated.Expression);
                return measures => -inner(measures);
        }

        Func<double, double, double> combine = (node as BinaryExpression)?.Type switch
        {
            BinaryExpressionType.Plus => (left, right) => left + right,
            BinaryExpressionType.Minus => (left, right) => left - right,
            BinaryExpressionType.Times => (left, right) => left * right,
            BinaryExpressionType.Div => (left, right) => left / right,
            _ => throw new FormatException("expected only measures, numbers and + - * / on each side of a comparison"),
        };
        return Join((BinaryExpression)node, combine);
    }

    private Func<MeasureLookup, T> Join<T>(BinaryExpression node, Func<double, double, T> join)
    {
        Func<MeasureLookup, double> left = Number(node.LeftExpression);
        Func<MeasureLookup, double> right = Number(node.RightExpression);
        return measures => join(left(measures), right(measures));
    }

    private Func<MeasureLookup, double> Sum(string measure, int days)
    {
        _measures.Add(measure);
        return measures => Enumerable.Range(0, days).Sum(daysBack => measures(measure, daysBack));
    }
}
