using System.Diagnostics;

namespace Stride.Tests;

/// <summary>A fresh authority and a certificate from it, made as the manual says.</summary>
internal sealed class Certificates
{
    public Certificates(string folder)
    {
        Skip.IfNot(File.Exists("/usr/bin/openssl") && OperatingSystem.IsLinux(), "Needs openssl, on Linux.");
        Folder = folder;
        using var script = Process.Start(
            new ProcessStartInfo("bash", [Repository.PathOf("deploy/make-certificates.sh"), folder]) { RedirectStandardOutput = true }
        )!;
        script.WaitForExit();
        Assert.Equal(0, script.ExitCode);
    }

    public string Folder { get; }

    public string Certificate => Path.Combine(Folder, "tls.crt");

    public string Key => Path.Combine(Folder, "tls.key");

    public string Authority => Path.Combine(Folder, "ca.crt");
}
