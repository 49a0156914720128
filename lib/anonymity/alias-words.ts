// Aliases are derived from these lists, so a change to them renames every class in mid-marking.
// No word describes a person or is a common name.

export const FIRST_WORDS = `
  Airy Alpine Ancient Arctic Autumn Azure Balmy Bamboo Breezy Bright Brisk Broad
  Bronze Calm Canvas Cedar Chalk Chilly Clear Cloudy Coastal Cobalt Copper Cosmic
  Cotton Crimson Curved Dappled Deep Distant Dotted Early Eastern Emerald Endless Evening
  Floating Foggy Fresh Frosty Glass Gleaming Golden Granite Grassy Hazy Hidden Icy
  Indigo Inland Iron Leafy Lilac Linen Lofty Lunar Maple Marble Midnight Mint
  Morning Mossy Narrow Northern Oak Open Orange Painted Paper Pine Polar Purple
  Quartz Quiet Rainy Rolling Round Salty Silent Silver Snowy Solar Southern Spring
  Starry Steep Striped Sunlit Tidal Tropical Twilight Upper Velvet Western Winding Winter`
  .trim()
  .split(/\s+/);

export const SECOND_WORDS = `
  Acorn Anchor Arch Atlas Avenue Balloon Banner Basket Bay Beacon Boulder Bridge
  Cabin Canal Candle Canoe Canyon Castle Cavern Channel Comet Compass Cottage Cove
  Crater Creek Delta Desert Dome Drum Dune Engine Feather Ferry Fjord Flute
  Forest Fountain Galaxy Garden Gate Geyser Glacier Grove Harbour Harp Haven Horizon
  Island Jetty Kettle Kite Ladder Lagoon Lake Lantern Ledge Lighthouse Magnet Market
  Meadow Meteor Mountain Oasis Ocean Orbit Orchard Palace Pebble Piano Planet Plateau
  Pond Prairie Prism Pyramid Quarry Rainbow Reef Ribbon Ridge River Rocket Sail
  Shore Station Stream Summit Tower Trail Tunnel Valley Violin Volcano Wagon Windmill`
  .trim()
  .split(/\s+/);
