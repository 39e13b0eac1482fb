using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace Stride.Model.Engine.Fitting;

/// <summary>How steadily an outcome rises (1) or falls (-1) with a parameter, once the other parameters are allowed for.</summary>
/// <param name="Value">The coefficient.</param>
/// <param name="Lowest95">The lower end of its confidence interval, by Fisher's transformation.</param>
/// <param name="Highest95">The upper end.</param>
internal sealed record PartialRankCorrelation(double Value, double Lowest95, double Highest95)
{
    /// <summary>Null if there are too few runs, or the other parameters leave nothing of this one or of the outcome to explain.</summary>
    /// <param name="parameters">Each one's value in each run.</param>
    /// <param name="which">The parameter in question.</param>
    /// <param name="outcome">Its value in each run.</param>
    public static PartialRankCorrelation? Of(IReadOnlyList<double[]> parameters, int which, double[] outcome)
    {
        double[][] others = [.. parameters.Where((values, index) => index != which && values.Distinct().Count() > 1)];
        int freedom = outcome.Length - others.Length - 3;
        if (freedom < 1)
        {
            return null;
        }

        Matrix<double> design = Matrix<double>.Build.DenseOfColumnArrays(
            others.Select(values => values.Ranks()).Append(Generate.Repeat(outcome.Length, 1.0))
        );
        Vector<double> parameterLeft = Unexplained(parameters[which]);
        Vector<double> outcomeLeft = Unexplained(outcome);
        if (!(parameterLeft.L2Norm() > 1e-6 && outcomeLeft.L2Norm() > 1e-6))
        {
            return null;
        }

        double value = Math.Clamp(Correlation.Pearson(parameterLeft, outcomeLeft), -1, 1);
        double margin = 1.96 / Math.Sqrt(freedom);
        return new PartialRankCorrelation(value, Math.Tanh(Math.Atanh(value) - margin), Math.Tanh(Math.Atanh(value) + margin));

        Vector<double> Unexplained(double[] values)
        {
            Vector<double> ranks = Vector<double>.Build.Dense(values.Ranks());
            return ranks - (design * design.QR().Solve(ranks));
        }
    }
}
