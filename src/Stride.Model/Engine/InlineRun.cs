using Stride.Model.Exchange;
using Stride.Model.Populations;

namespace Stride.Model.Engine;

/// <summary>Runs a whole scenario on the calling thread, for when many small runs go side by side.</summary>
internal static class InlineRun
{
    /// <param name="scenario">The run.</param>
    /// <param name="stored">By region, the population read from a file, if any.</param>
    /// <param name="recorder">Where results go.</param>
    /// <param name="built">What an earlier run on the same plan and cut returned, to save building it again.</param>
    /// <returns>Each district's population.</returns>
    public static DistrictPopulation[] Execute(
        Scenario scenario,
        IReadOnlyList<StoredPopulation?> stored,
        IRunRecorder recorder,
        DistrictPopulation[]? built = null
    )
    {
        District[] districts =
        [
            .. Enumerable.Range(0, scenario.Map.Count).Select(number => new District(scenario, number, built?[number])),
        ];
        Director director = new(scenario, stored, recorder, populationIsBuilt: built is not null);
        List<Batch> mail = [];
        while (director.Next(new Inbox(mail.Where(batch => batch.To == Batch.Director))) is { } directive)
        {
            director.Record();
            ILookup<int, Batch> inboxes = mail.Concat(directive.Batches).ToLookup(batch => batch.To);
            mail = [.. districts.SelectMany((district, number) => district.Execute(directive.Order, new Inbox(inboxes[number])).Batches)];
        }

        director.Record();
        return Array.ConvertAll(districts, district => district.Population!);
    }
}
