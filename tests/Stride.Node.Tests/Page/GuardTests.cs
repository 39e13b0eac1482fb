using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Stride.Model.Formats.Configuration;
using Stride.Node.View;

namespace Stride.Node.Tests.Page;

/// <summary>Who may drive the page's server, and which files it may touch.</summary>
public sealed class GuardTests : ProcessTest
{
    [Fact]
    public async Task Only_the_token_with_our_own_host_and_origin_is_served()
    {
        Uri page = new(Start("view", "--no-browser").Address());
        using HttpClient client = new();
        Assert.Matches(@"^http://127\.0\.0\.1:\d+/[0-9a-f]{32}/$", page.ToString());
        Assert.Equal(HttpStatusCode.OK, await Status(page, "Origin", $"http://{page.Authority}"));
        Assert.Equal(HttpStatusCode.Forbidden, await Status(page, "Origin", "http://example.test"));
        Assert.Equal(HttpStatusCode.Forbidden, await Status(page, "Host", $"example.test:{page.Port}"));
        Assert.Equal(HttpStatusCode.Forbidden, await Status(new Uri(page, "/api/keys")));
        Assert.Equal(HttpStatusCode.Forbidden, await Status(new Uri(page, $"/{new string('0', 32)}/api/keys")));
        Assert.Contains("--port: cannot listen", Stride(2, "view", "--no-browser", "--port", $"{page.Port}").Error);

        async Task<HttpStatusCode> Status(Uri address, string header = "Accept", string value = "*/*")
        {
            using HttpRequestMessage request = new(HttpMethod.Get, address) { Headers = { { header, value } } };
            return (await client.SendAsync(request)).StatusCode;
        }
    }

    [Fact]
    public async Task Nothing_outside_the_folder_is_listed_opened_read_as_an_input_or_written()
    {
        using Scratch outside = new();
        string secret = outside.Write("secret.xml", "<run><r0>hush</r0></run>");
        Directory.CreateSymbolicLink(Scratch.PathOf("link"), outside.Folder);
        File.CreateSymbolicLink(Scratch.PathOf("dangling.xml"), outside.PathOf("new.xml"));
        Scratch.Write("mine.xml", $"<run><output_prefix>{outside.Folder}/out/</output_prefix></run>");
        using HttpClient client = new() { BaseAddress = new Uri($"{Start("view", "--no-browser").Address()}api/") };
        Assert.Equal(
            ["mine.xml"],
            JsonNode.Parse(await client.GetStringAsync("files?folder="))!["entries"]!.AsArray().Select(entry => (string?)entry!["name"])
        );
        foreach (string path in new[] { secret, Path.GetRelativePath(Scratch.Folder, secret), "link/secret.xml", "dangling.xml" })
        {
            await Refused(client.GetAsync($"configuration?path={Uri.EscapeDataString(path)}"));
            await Refused(client.GetAsync($"files?folder={Uri.EscapeDataString(path)}"));
            await Refused(client.PostAsJsonAsync("open", new { path }));
            await Refused(client.PostAsJsonAsync("run", new { path }));
            await Refused(client.PostAsJsonAsync("save", Form(path, [])));
            string remarks = await (
                await client.PostAsJsonAsync("check", Form("mine.xml", new() { ["disease_config_file"] = path }))
            ).Content.ReadAsStringAsync();
            Assert.Contains("\"disease_config_file\",\"text\":\"cannot find", remarks);
        }

        await Refused(client.PostAsJsonAsync("run", new { path = "mine.xml" }));
        Assert.Equal([secret], Directory.GetFileSystemEntries(outside.Folder));
        Scratch.Write("other.xml", "<run/>");
        Assert.Equal(HttpStatusCode.Conflict, (await client.PostAsJsonAsync("save", Form("other.xml", []))).StatusCode);

        static Form Form(string path, Dictionary<string, string> settings) => new("mine.xml", path, [new(settings)]);

        static async Task Refused(Task<HttpResponseMessage> asked) =>
            Assert.Contains("is outside the folder", await (await asked).Content.ReadAsStringAsync());
    }

    [Fact]
    public void The_form_explains_every_key()
    {
        Assert.Equal(
            PopulationKeys
                .InRegion.Union(RunKeys.All)
                .Except(RunKeys.WithoutEffect)
                .Select(key => key.Name)
                .Concat([ConfigurationTree.BaseKey, .. RunKeys.Lists.Select(list => list.Name)])
                .Order(),
            KeyGuide.Entries.Select(entry => entry.Name).Order()
        );
        Assert.All(KeyGuide.Entries, entry => Assert.Matches(@"^(?!.*\]\()[^`]{5,}$", entry.Meaning));
    }
}
