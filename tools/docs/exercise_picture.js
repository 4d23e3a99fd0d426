// node exercise_picture.js FILE.png: a picture of the sixth exercise's page, after a run with a mistake.
import { drawn, launchChromium, serveSite } from "../web/site/chromium.js";

const code = `const glm::vec3 to_eye = eye - position;
const glm::vec3 halfway = glm::normalize(to_light + to_eye);
const float diffuse = std::max(glm::dot(normal, to_light), 0.0F);
const float facing = std::max(glm::dot(normal, halfway), 0.0F);
return clay * (0.1F + diffuse) + (diffuse > 0 ? 0.3F * std::pow(facing, 30.0F) : 0);`;

const [browser, { site, close }] = await Promise.all([launchChromium(), serveSite()]);
const page = await browser.newPage({ viewport: { width: 1240, height: 900 } });
await page.goto(`${site}exercises/6-lighting.html`);
await page.getByRole("textbox", { name: "The code of light" }).fill(code);
await page.getByRole("button", { name: "Run" }).click();
await drawn(page.locator("#exercise"));
await page.locator("#diagnosis h3").waitFor();
await page.evaluate(() => scrollTo(0, 0));
await page.screenshot({ path: process.argv[2] });
await browser.close();
close();
