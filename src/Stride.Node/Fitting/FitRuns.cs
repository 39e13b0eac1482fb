using System.Diagnostics;
using Stride.Cluster;
using Stride.Cluster.Jobs;
using Stride.Cluster.Running;
using Stride.Model;
using Stride.Model.Core.Text;
using Stride.Model.Engine.Fitting;
using Stride.Model.Formats.Fitting;
using Stride.Model.Formats.Studies;
using Stride.Node.Display;
using Stride.Node.Studies;

namespace Stride.Node.Fitting;

/// <summary>Gets a fit's runs done: from the journal where they are in it, and else on the fan-out.</summary>
internal sealed class FitRuns
{
    // Jobs are made ahead of their turn, and each of these holds a population's description.
    private const int MostWithOwnPopulation = 256;
    private const int MostAtOnce = 20_000;

    private const int ProgressSteps = 200;
    private const int RecentSteps = 10;

    private readonly FitDefinition _fit;
    private readonly IRunner _runner;
    private readonly StudyRecorder _recorder;
    private readonly RunLog _log;
    private readonly FitJobs _jobs;
    private readonly AbcSmc _sampler;
    private readonly ProgressBar _bar;
    private readonly Stopwatch _clock = new();
    private readonly Queue<(TimeSpan Time, int Done)> _recent = new([(TimeSpan.Zero, 0)]);

    // By proposal, why its values made no run. These are found again on a resume, and are not in the journal.
    private readonly SortedList<int, string> _refusals = [];
    private int _doneInGeneration;
    private int _doneHere;

    public FitRuns(FitDefinition fit, IRunner runner, StudyRecorder recorder, Terminal terminal, RunLog log)
    {
        _fit = fit;
        _runner = runner;
        _recorder = recorder;
        _log = log;
        _jobs = new FitJobs(fit);
        _bar = new ProgressBar(terminal, log, fit.MaxRuns);
        _sampler = new AbcSmc(
            [.. fit.Parameters.Select(parameter => parameter.Prior)],
            Fitted(fit.Series, []).ObservedSummaries(),
            fit.Particles,
            fit.MaxRuns,
            fit.Typical.Epidemic.Seed
        );
    }

    public FitEnd End => _sampler.End!.Value;

    public Task<FitResults> DoAllAsync(CancellationToken interruption) =>
        _bar.ShowWhile(async () =>
        {
            while (_sampler.End is null)
            {
                await CompleteGenerationAsync(interruption);
                CloseGeneration();
            }

            if (_refusals.Count > 0)
            {
                _log.Warn([
                    $"{Wording.Counted(_refusals.Count, "proposal")} made no run, which counts as rejected; "
                        + $"the first: {_refusals.Values[0]}",
                ]);
            }

            return FitResults.Of(_fit, _sampler, await ProjectAsync(interruption));
        });

    private static DataComparison Fitted(ObservedSeries[] series, DistanceTest[] tests) =>
        new(Array.ConvertAll(series, each => each.OnlyFitted()), tests);

    private async Task CompleteGenerationAsync(CancellationToken interruption)
    {
        Generation generation = _sampler.Current;
        DistanceTest[] tests = _sampler.Tests;
        while (!generation.IsComplete)
        {
            // Those that turn out not to be needed are never started, so it does no harm to make too many.
            double acceptance = Math.Max(AbcSmc.LowestAcceptance, _sampler.History.Select(each => each.Acceptance).LastOrDefault(1));
            int count = (int)
                Math.Min(2 * (generation.Missing + 100) / acceptance, _fit.VariesPopulation ? MostWithOwnPopulation : MostAtOnce);
            Listener listener = new(this, number => number < generation.End, Accept, Refuse);
            await DoAsync(
                Enumerable.Range(generation.Next, Math.Min(count, generation.End - generation.Next)),
                JobFor,
                listener,
                interruption
            );
        }

        Job JobFor(int number)
        {
            double[] point = _sampler.Propose(number);
            return _jobs.For(number, number, point, () => Fitted(_fit.SeriesAt(point), generation.IsPilot(number) ? [] : tests));
        }
    }

    private void Accept(int number, double[]? expected)
    {
        double[]? summaries = expected is null
            ? null
            : Fitted(_fit.SeriesAt(_sampler.Propose(number)), []).Summaries(expected, Study.BitsOf(_fit.SeedOf(number)));
        _sampler.Add(number, summaries);
        int done = _sampler.Runs + ++_doneInGeneration;
        if (_clock.IsRunning && done * ProgressSteps / _fit.MaxRuns > (done - 1) * ProgressSteps / _fit.MaxRuns)
        {
            ShowProgress(done);
        }
    }

    // The pace is that of the latest runs, since the first ones, from the priors, are often far larger epidemics.
    private void ShowProgress(int done)
    {
        (TimeSpan then, int doneThen) = _recent.Count > RecentSteps ? _recent.Dequeue() : _recent.Peek();
        _recent.Enqueue((_clock.Elapsed, _doneHere));
        TimeSpan left = (_clock.Elapsed - then) / Math.Max(1, _doneHere - doneThen) * (_fit.MaxRuns + _fit.Particles - done);
        string text = $"{done} of at most {_fit.MaxRuns} runs done, about {Wording.Roughly(left)} left";
        _bar.Advance(done, text).Information("{Progress:l}", text);
    }

    private void Refuse(int number, InputException cause)
    {
        _refusals[number] = Terminal.OneLine(cause.Faults[0].Split('\n')[0]);
        Accept(number, null);
    }

    private void CloseGeneration()
    {
        // Whether later proposals were tried depends on the nodes.
        while (_refusals.Count > 0 && _refusals.Keys[^1] >= _sampler.Current.End)
        {
            _refusals.RemoveAt(_refusals.Count - 1);
        }

        _sampler.Advance();
        _doneInGeneration = 0;
        if (_sampler.Particles.Count < FitKeys.LeastParticles)
        {
            throw new InputException($"hardly any values from the priors make a run; the first that did not: {_refusals.Values[0]}");
        }

        GenerationSummary summary = _sampler.History[^1];
        (_clock.IsRunning ? _log.Everywhere : _log.FileOnly).Information(
            "generation {Number}: {Acceptance:0.#}% of {Runs:l} accepted, effective sample size {Size:0}",
            _sampler.History.Count,
            100 * summary.Acceptance,
            Wording.Counted(summary.Runs, "run"),
            summary.EffectiveSize
        );
    }

    // Each particle's run once more, now as far as the observations that are only scored. These jobs have negative numbers.
    private async Task<double[][]> ProjectAsync(CancellationToken interruption)
    {
        Dictionary<int, double[]> points = _sampler.Particles.ToDictionary(particle => -particle.Number, particle => particle.Point);
        Dictionary<int, double[]> expected = [];
        Listener listener = new(this, _ => true, (number, result) => expected[number] = result!, (_, cause) => throw cause);
        foreach (int[] numbers in points.Keys.Chunk(_fit.VariesPopulation ? MostWithOwnPopulation : MostAtOnce))
        {
            await DoAsync(numbers, JobFor, listener, interruption);
        }

        return [.. _sampler.Particles.Select(particle => expected[-particle.Number])];

        Job JobFor(int number) => _jobs.For(number, -number, points[number], () => new DataComparison(_fit.SeriesAt(points[number]), []));
    }

    private async Task DoAsync(IEnumerable<int> numbers, Func<int, Job> jobFor, Listener listener, CancellationToken interruption)
    {
        List<Job> jobs = [];
        foreach (int number in numbers.Where(listener.IsNeeded))
        {
            try
            {
                if (_recorder.Has(number))
                {
                    listener.Take(number, FitJobs.ExpectedIn(_recorder.Journal().Read(number).Span));
                }
                else
                {
                    jobs.Add(jobFor(number));
                }
            }
            catch (InputException cause)
            {
                listener.Refuse(number, cause);
            }
        }

        if (jobs.Exists(listener.Needs))
        {
            if (!_clock.IsRunning && _recorder.HasBegun)
            {
                _log.Everywhere.Information("{Runs:l} finished before", Wording.Counted(_recorder.Journal().Count, "run"));
            }

            _clock.Start();
            await FanOut.RunAsync(_runner, jobs, listener, _log.Everywhere, interruption);
        }
    }

    private sealed record Listener(FitRuns Runs, Func<int, bool> IsNeeded, Action<int, double[]?> Take, Action<int, InputException> Refuse)
        : IJobListener
    {
        public bool Needs(Job job) => IsNeeded(job.Number);

        public void Finished(Job job, byte[] result)
        {
            Runs._recorder.Journal().Add(job.Number, result);
            Runs._doneHere++;
            Take(job.Number, FitJobs.ExpectedIn(result));
        }

        // Any other failure says nothing about the values, so counting it as a rejection would bend the posterior.
        public void Failed(Job job, Exception cause) =>
            Refuse(job.Number, cause as InputException ?? throw new SimulationException($"a run failed: {cause.Message}"));
    }
}
