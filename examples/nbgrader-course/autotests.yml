# What each AUTOTEST expression becomes, by the kernel and by the type of its value.
python3:
  setup: from hashlib import sha256
  dispatch: type({{snippet}})
  normalize: str({{snippet}})
  hash: sha256(({{snippet}} + "{{salt}}").encode()).hexdigest()
  check: assert {{snippet}} == "{{value}}", "{{message}}"
  success: print("All checks passed.")
  templates:
    default:
      - test: "{{snippet}}"
        fail: "{{snippet}} has the wrong value"
    float:
      - test: round(float({{snippet}}), 3)
        fail: "{{snippet}} is wrong, to three decimal places"
    list:
      - test: len({{snippet}})
        fail: "{{snippet}} has the wrong length"
      - test: list({{snippet}})
        fail: "{{snippet}} has the wrong items, or has them in the wrong order"
