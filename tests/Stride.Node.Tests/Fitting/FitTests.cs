using System.Globalization;
using static Stride.Node.Tests.StrideProcess;

namespace Stride.Node.Tests.Fitting;

public sealed class FitTests : ProcessTest
{
    public FitTests()
    {
        Scratch.Write(
            "model.yaml",
            """
            base_config: name=TestsInfluenza
            geopop_gen: {population_size: 5000}
            num_days: 35
            output_report: false
            num_infected_seeds: 30
            r0: 1.6
            """
        );
        Scratch.Write(
            "fit.yaml",
            """
            base_config: model.yaml
            parameters:
              r0: {uniform: [1, 3]}
              num_infected_seeds: {log_uniform: [2, 400]}
            observed:
              - {file: truth/daily.csv, measure: new_cases}
            until: 27
            max_runs: 1000
            particles: 60
            """
        );
        Stride(0, ["-c", "model.yaml", .. Overrides("rng_seed=77", "output_prefix=truth/")]);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void A_fit_recovers_the_parameters_of_a_run_with_another_seed_and_a_sweep_repeats_its_particles()
    {
        string[] useless = ["parameters.seeding_age_max={uniform: [80, 99]}", "output_report=true"];
        Stride(0, ["fit", "fit.yaml", .. Overrides(["output_prefix=fit/", .. useless])]);
        var fit = Results("fit");
        Assert.All(
            fit.Table("fit_parameters.csv").Zip([1.6, 30]),
            each =>
            {
                Assert.InRange(each.Second, Real(each.First["q5"]), Real(each.First["q95"]));
                Assert.InRange(Real(each.First["width_ratio"]), 0, 0.4);
            }
        );
        Assert.StartsWith("r0,num_infected_seeds,seeding_age_max,weight,rng_seed\n", fit.Files["posterior.csv"], StringComparison.Ordinal);
        Assert.Equal(1, fit.Table("posterior.csv").Sum(row => Real(row["weight"])), 1e-6);
        Assert.All(fit.Table("fit_observed.csv"), row => Assert.Equal(row["fitted"] == "true", row["wis"] == "NA"));

        string report = File.ReadAllText(Scratch.PathOf("fit/report.html"));
        Assert.Contains("seeding_age_max is not identified", report);
        Assert.DoesNotContain("r0 is not identified", report);
        Assert.Contains("WIS, flat forecast", report);
        Assert.Equal(4, Directory.GetFiles(Scratch.PathOf("fit"), "*.png").Length);

        // Under its own seed a particle's run is the one that was accepted, and so close to the data.
        Scratch.Write("sweep.yaml", "posterior: fit\nstan_count: 10\n");
        Assert.DoesNotContain("warning", Stride(0, "sweep", "-c", "sweep.yaml", "-o", "output_prefix=again/").Error);
        var runs = Results("again").Table("study_runs.csv");
        Assert.Subset(fit.Table("posterior.csv").Select(Particle).ToHashSet(), runs.Select(Particle).ToHashSet());
        Assert.Equal("1", (string)Record("again/")["configuration"]!["population_seed"]!);
        Statistics.AssertWithin(0.15, Results("truth").Cases[^1], runs.Average(run => Real(run["cases"])));
        Assert.Contains("would replace the input", Stride(2, "sweep", "-c", "sweep.yaml", "-o", "output_prefix=fit/").Error);

        Scratch.Write("other.yaml", "posterior: fit\nstan_count: 1\nbase_config: name=TestsInfluenza\nnum_days: 1\noutput_report: false\n");
        Assert.Contains("was fitted with other values of geopop_gen.population_size", Stride(0, "sweep", "-c", "other.yaml").Error);

        Scratch.Write("closed.yaml", "base_config: model.yaml\npolicies: [{name: closure, from: 5, measures: {close: [K12School]}}]\n");
        Scratch.Write("added.yaml", "posterior: fit\nstan_count: 1\nbase_config: closed.yaml\n");
        Assert.Contains("policies.closure, ", Stride(0, "sweep", "added.yaml").Error);

        static string Particle(Dictionary<string, string> row) => $"{row["r0"]} {row["num_infected_seeds"]} {row["rng_seed"]}";
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void A_fit_gives_the_same_bytes_here_on_three_nodes_with_one_killed_and_when_resumed()
    {
        static string[] Fit(string folder, params string[] more) =>
            ["fit", "fit.yaml", .. Overrides($"output_prefix={folder}/", "max_runs=800"), .. more];

        Stride(0, Fit("here"));
        var nodes = StartCluster(3);
        var submitter = Start(Fit("killed", "--cluster", nodes[0].Address()));

        // Within the first generation, since no node has runs between two.
        submitter.WaitFor("80 of at most");
        submitter.Signal("STOP");
        nodes[1].Signal("KILL");
        submitter.Signal("CONT");
        submitter.ExpectExit(0);
        Assert.Contains("its runs are redone elsewhere", submitter.Error);
        Results("killed").AssertSameAs(Results("here"));

        submitter = Start(Fit("cut", "-o", "num_threads=1"));
        submitter.WaitFor("generation 1:");
        submitter.Signal("KILL");
        submitter.ExpectExit(137);
        Assert.Contains("finish the fit with stride resume", Stride(2, "report", "cut").Error);
        Assert.Matches(@"\d{3} runs finished before", Stride(0, "resume", "cut").Error);
        Results("cut").AssertSameAs(Results("here"));
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void Values_that_make_no_run_are_rejected_with_a_warning_and_a_population_key_can_be_fitted()
    {
        string[] priors =
        [
            "parameters.num_infected_seeds={uniform: [1, 6000]}",
            "parameters.geopop_gen.participation_workplace={uniform: [0.2, 0.9]}",
        ];
        string error = Stride(
            0,
            ["fit", "fit.yaml", .. Overrides([.. priors, "output_prefix=fit/", "max_runs=60", "particles=20", "until=3"])]
        ).Error;
        Assert.Matches(@"\d+ proposals made no run.*num_infected_seeds asks for", error);
        Assert.Contains("raise max_runs", error);
        Assert.All(Results("fit").Column("posterior.csv", "num_infected_seeds"), seeds => Assert.InRange(seeds, 1, 5100));
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void A_sweep_over_priors_ranks_them_in_its_report()
    {
        Scratch.Write(
            "priors.yaml",
            """
            base_config: model.yaml
            stan_count: 40
            output_report: true
            immunity_profile: Random
            parameters:
              seeding_age_max: {uniform: [80, 99]}
              immunity_rate: {uniform: [0, 0.2]}
              r0: {uniform: [1, 3]}
            """
        );
        Stride(0, "sweep", "-c", "priors.yaml", "-o", "output_prefix=out/");
        var ofCases = Results("out").Table("study_sensitivity.csv").FindAll(row => row["outcome"] == "cases");
        Assert.Equal(["r0", "immunity_rate", "seeding_age_max"], ofCases.Select(row => row["parameter"]));
        Assert.True(Real(ofCases[0]["lower95"]) > 0.8 && Real(ofCases[1]["upper95"]) < 0);
        Assert.Contains("Parameters by partial rank correlation", File.ReadAllText(Scratch.PathOf("out/report.html")));
        Assert.Null(Record("out/")["configuration"]!["r0"]);
    }

    private static double Real(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
