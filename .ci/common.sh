# What check-packages and check-archives share. It moves the script into an empty folder, which is deleted at the end.

checkout=$(realpath "$(dirname "$0")/..")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

version=$(sed -n 's:.*<Version>\(.*\)</Version>.*:\1:p' "$checkout/Directory.Build.props")

fail() {
  echo "$1" >&2
  exit 1
}

# Usage: at_most MEGABYTES NAME PATH
at_most() {
  [[ -e $3 ]] || fail "$2 is missing."
  local bytes
  bytes=$(du --bytes --summarize "$3" | cut -f 1)
  echo "$2 has $bytes bytes."
  (( bytes < $1 * 1000000 )) || fail "That is over $1 MB."
}

# Animals, tools and foods, each kind with voxels of its own, in noise.
simulated_responses() {
  awk 'BEGIN {
    srand(1)
    count = split("dog,hammer,bread,cat,wrench,ice cream,horse,drill,soup,rabbit,shovel,pizza,tiger,axe,cheese", words, ",")
    printf "stimulus"
    for (voxel = 1; voxel <= 30; voxel++) printf ",v%d", voxel
    for (word = 1; word <= count; word++) {
      printf "\n%s", words[word]
      for (voxel = 1; voxel <= 30; voxel++) printf ",%.4f", (word % 3 == voxel % 3) + rand()
    }
    print ""
  }'
}
