# After the fit: stride sweep belgium_2020_earlier.yaml
posterior: belgium_fit
output_tag: belgium_earlier
scenarios:
  - {name: Lockdown on 14 March}
  - {name: A week earlier, policies.lockdown.from: 2020-03-07}
