<map version="freeplane 1.7.0">
<attribute_registry SHOW_ATTRIBUTES="selected">
<attribute_name NAME="Value" VISIBLE="true"/>
<attribute_name NAME="Weight" VISIBLE="true"/>
</attribute_registry>
<node TEXT="railway" FOLDED="false" ID="ID_1294655151" COLOR="#1a1a1a" BACKGROUND_COLOR="#9db8d6" STYLE="bubble" MIN_WIDTH="146.0 pt" MAX_WIDTH="146.0 pt" VGAP_QUANTITY="8.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="PEON model" VALUE="yes"/>
<richcontent TYPE="DETAILS"><html><head/><body><p style="font-size:9pt"><font color="#1a1a1a"><b>Try it</b></font></p><p style="font-size:9pt"><font color="#1a1a1a">1. Change a distribution,<br/>a Weight or an arrow.</font></p><p style="font-size:9pt"><font color="#1a1a1a">2. Press Ctrl+S.</font></p><p style="font-size:9pt"><font color="#1a1a1a">3. Read the probabilities.</font></p><p style="font-size:9pt"><font color="#1a1a1a">Point at a node for its note.</font></p><p style="font-size:9pt"><font color="#1a1a1a">Click a circle to unfold.</font></p></body></html></richcontent>
<hook NAME="MapStyle" zoom="0.65">
<properties show_icon_for_attributes="false" show_note_icons="false"/>
</hook>
<richcontent TYPE="NOTE"><html><head/><body><p>What an obstacle detector on a train meets: a track with its streets, signals and surroundings, the weather, and what moves. One test case is one such scene.</p><p>A blue node is a classification: it has one of its classes in each case. A blue arrow makes its target depend on its source, and changes no class's share. A dashed orange arrow hands out copies of a template.</p></body></html></richcontent>
<font SIZE="13" BOLD="true" ITALIC="false"/>
<node TEXT="# Most figures are illustrative.&#10;Replace them with your own data." FOLDED="false" ID="ID_1709977681" POSITION="left" COLOR="#555555" BACKGROUND_COLOR="#fdf9e3" STYLE="fork" MIN_WIDTH="182.0 pt" MAX_WIDTH="234.0 pt" HGAP_QUANTITY="188.0 pt">
<richcontent TYPE="NOTE"><html><head/><body><p>The structure follows the railway model in H.-W. Wiesbrock, "Probabilistic Modelling of Operational Design Domains". From there come: 10 % urban and 40 % freight lines; 3 to 7 track parts, each number equally likely; left and right curves equally often; three signals out of four; evenly spread places of signals and crossings; even shares for the phases, speeds and colours of actors; equal seasons; and the rule about snow.</p><p>Every other bound, share, rule and strength is made up.</p></body></html></richcontent>
<font SIZE="9" BOLD="false" ITALIC="true"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="weather" FOLDED="false" ID="ID_285098720" POSITION="left" COLOR="#1a1a1a" BACKGROUND_COLOR="#dfe3e8" STYLE="bubble" MIN_WIDTH="83.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt" VGAP_QUANTITY="8.0 pt">
<richcontent TYPE="NOTE"><html><head/><body><p>A branch groups what belongs together. This one is the weather example. No arrow joins it to the rest, so every scene meets every weather.</p></body></html></richcontent>
<font SIZE="11" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<node TEXT="season" ID="ID_41497513" FOLDED="true" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="175.0 pt" MAX_WIDTH="227.0 pt" HGAP_QUANTITY="178.0 pt" VGAP_QUANTITY="4.0 pt">
<arrowlink DESTINATION="ID_1192793708" STARTARROW="NONE" ENDARROW="DEFAULT" MIDDLE_LABEL="DEPENDENCIES" SHAPE="CUBIC_CURVE" COLOR="#005a9c" WIDTH="1" FONT_SIZE="8" STARTINCLINATION="-400;-93;" ENDINCLINATION="-240;93;"/>
<arrowlink DESTINATION="ID_1871336994" STARTARROW="NONE" ENDARROW="DEFAULT" MIDDLE_LABEL="{winter} =&gt;&#xa;not {high}" SHAPE="CUBIC_CURVE" COLOR="#005a9c" WIDTH="1" FONT_SIZE="8" STARTINCLINATION="-73;-19;" ENDINCLINATION="-73;-19;"/>
<richcontent TYPE="NOTE"><html><head/><body><p>With no distribution given, all classes are equally likely.</p><p>Classes are numbered 0, 1, 2 ... from the top. In a formula, season stands for that number.</p><p>The bare DEPENDENCIES arrow lets the formula on the other arrow into temperature use season.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<node TEXT="winter" ID="ID_491210408" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="63.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="spring" ID="ID_1799230569" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="62.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="summer" ID="ID_579094828" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="72.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="autumn" ID="ID_405881382" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="68.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
</node>
<node TEXT="sun_position" ID="ID_1871336994" FOLDED="true" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="175.0 pt" MAX_WIDTH="227.0 pt" HGAP_QUANTITY="178.0 pt" VGAP_QUANTITY="4.0 pt">
<richcontent TYPE="NOTE"><html><head/><body><p>A low sun can dazzle a camera. The figures are illustrative.</p><p>One arrow can carry several rules, one a line. The rules of all arrows into a node hold together.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<node TEXT="below horizon" ID="ID_1400031069" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Weight" VALUE="50" OBJECT="org.freeplane.features.format.FormattedNumber|50"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="low" ID="ID_458417313" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Weight" VALUE="24" OBJECT="org.freeplane.features.format.FormattedNumber|24"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="medium" ID="ID_1329443255" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Weight" VALUE="19" OBJECT="org.freeplane.features.format.FormattedNumber|19"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="high" ID="ID_43695189" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Weight" VALUE="7" OBJECT="org.freeplane.features.format.FormattedNumber|7"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
</node>
<node TEXT="time_of_day" ID="ID_389392961" FOLDED="true" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="175.0 pt" MAX_WIDTH="227.0 pt" HGAP_QUANTITY="178.0 pt" VGAP_QUANTITY="4.0 pt">
<attribute_layout NAME_WIDTH="112.0 pt" VALUE_WIDTH="78.0 pt"/>
<attribute NAME="Marginal Distribution" VALUE="uniform(0, 24)"/>
<arrowlink DESTINATION="ID_1192793708" STARTARROW="NONE" ENDARROW="DEFAULT" MIDDLE_LABEL="-2*abs(season - 2)&#10;- abs(time_of_day - 2.5),&#10;noise=0.35" SHAPE="CUBIC_CURVE" COLOR="#005a9c" WIDTH="1" FONT_SIZE="8" STARTINCLINATION="-140;-43;" ENDINCLINATION="-140;-43;"/>
<arrowlink DESTINATION="ID_1368277760" STARTARROW="NONE" ENDARROW="DEFAULT" MIDDLE_LABEL="[1, 2, 0, 0, 1],&#10;noise=0.8" SHAPE="CUBIC_CURVE" COLOR="#005a9c" WIDTH="1" FONT_SIZE="8" STARTINCLINATION="-240;43;" ENDINCLINATION="-400;-93;"/>
<arrowlink DESTINATION="ID_1871336994" STARTARROW="NONE" ENDARROW="DEFAULT" MIDDLE_LABEL="{night} =&gt; {below horizon}&#10;{midday} =&gt; not {below horizon}&#10;{evening} =&gt; not {medium, high}" SHAPE="CUBIC_CURVE" COLOR="#005a9c" WIDTH="1" FONT_SIZE="8" STARTINCLINATION="-240;-93;" ENDINCLINATION="-73;-19;"/>
<richcontent TYPE="NOTE"><html><head/><body><p>Every hour is equally likely, so each class gets the share of the day that its Value covers.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="night" ID="ID_299503511" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="195.0 pt" MAX_WIDTH="247.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="98.0 pt"/>
<attribute NAME="Value" VALUE="[21, 24] or [0, 5] h"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="morning" ID="ID_1119136310" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[5, 10] h"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="midday" ID="ID_1060059341" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[10, 14] h"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="afternoon" ID="ID_827273745" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[14, 18] h"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="evening" ID="ID_82236560" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[18, 21] h"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
</node>
<node TEXT="temperature" ID="ID_1192793708" FOLDED="true" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="175.0 pt" MAX_WIDTH="227.0 pt" HGAP_QUANTITY="178.0 pt" VGAP_QUANTITY="4.0 pt">
<attribute_layout NAME_WIDTH="112.0 pt" VALUE_WIDTH="98.0 pt"/>
<attribute NAME="Marginal Distribution" VALUE="normal(mean=10, sd=8)"/>
<arrowlink DESTINATION="ID_1971034491" STARTARROW="NONE" ENDARROW="DEFAULT" MIDDLE_LABEL="{snow} =&gt;&#xa;{very cold, cold}" SHAPE="CUBIC_CURVE" COLOR="#005a9c" WIDTH="1" FONT_SIZE="8" STARTINCLINATION="-140;-43;" ENDINCLINATION="-73;-19;"/>
<richcontent TYPE="NOTE"><html><head/><body><p>A class gets the mass that the normal distribution has on its Value. Move a bound, and the probabilities follow. The figures are illustrative.</p><p>The formula on the arrow from time_of_day gives each season and time of day a score. It is highest in summer (2), between midday (2) and afternoon (3). The higher the score, the warmer the class. noise runs from 0 (as strict as can be) to 1 (no dependency).</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="very cold" ID="ID_184177467" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[-20, -5] &#176;C"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="cold" ID="ID_1368782342" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[-5, 4] &#176;C"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="chilly" ID="ID_1905428261" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[4, 14] &#176;C"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="warm" ID="ID_964578495" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[14, 25] &#176;C"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="hot" ID="ID_210272711" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[25, 40] &#176;C"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
</node>
<node TEXT="rainfall" ID="ID_1971034491" FOLDED="true" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="175.0 pt" MAX_WIDTH="227.0 pt" HGAP_QUANTITY="178.0 pt" VGAP_QUANTITY="4.0 pt">
<attribute_layout NAME_WIDTH="112.0 pt" VALUE_WIDTH="98.0 pt"/>
<attribute NAME="Marginal Distribution" VALUE="75%, 17%, 4%, 4%"/>
<arrowlink DESTINATION="ID_1368277760" STARTARROW="NONE" ENDARROW="DEFAULT" MIDDLE_LABEL="linear, noise=0.6" SHAPE="CUBIC_CURVE" COLOR="#005a9c" WIDTH="1" FONT_SIZE="8" STARTINCLINATION="-73;-19;" ENDINCLINATION="-140;-43;"/>
<arrowlink DESTINATION="ID_554390782" STARTARROW="NONE" ENDARROW="DEFAULT" MIDDLE_LABEL="[0, 1, 2, 1],&#10;correlation=0.3" SHAPE="CUBIC_CURVE" COLOR="#005a9c" WIDTH="1" FONT_SIZE="8" STARTINCLINATION="-240;-93;" ENDINCLINATION="-400;-93;"/>
<richcontent TYPE="NOTE"><html><head/><body><p>A list gives the shares of the classes from top to bottom. The figures are illustrative.</p><p>The arrow from temperature is a rule: snow falls only when it is cold or very cold. Snow still makes up its share of all cases. Try 39%, 17%, 4%, 40% to see what happens when a rule cannot be kept.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="no" ID="ID_1739204639" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="41.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="rainy" ID="ID_1393273802" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="55.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="very rainy" ID="ID_187237302" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="82.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="snow" ID="ID_914597299" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="58.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
</node>
<node TEXT="visibility" ID="ID_1368277760" FOLDED="true" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="175.0 pt" MAX_WIDTH="227.0 pt" HGAP_QUANTITY="178.0 pt" VGAP_QUANTITY="4.0 pt">
<richcontent TYPE="NOTE"><html><head/><body><p>A Weight on each class does the job of a list, and stays with its class when you reorder them. Weights need not add up to 100. The figures are illustrative.</p><p>Two arrows act together. linear: the further down the class of rainfall, the further down that of visibility. The list gives one score to each time of day, so that fog favours the morning.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<node TEXT="clear" ID="ID_1853644038" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Weight" VALUE="80" OBJECT="org.freeplane.features.format.FormattedNumber|80"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="dusty" ID="ID_1259815261" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Weight" VALUE="11" OBJECT="org.freeplane.features.format.FormattedNumber|11"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="very dusty" ID="ID_590932257" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Weight" VALUE="5" OBJECT="org.freeplane.features.format.FormattedNumber|5"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="foggy" ID="ID_259871736" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Weight" VALUE="4" OBJECT="org.freeplane.features.format.FormattedNumber|4"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
</node>
<node TEXT="wind" ID="ID_554390782" FOLDED="true" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="175.0 pt" MAX_WIDTH="227.0 pt" HGAP_QUANTITY="178.0 pt" VGAP_QUANTITY="4.0 pt">
<attribute_layout NAME_WIDTH="112.0 pt" VALUE_WIDTH="98.0 pt"/>
<attribute NAME="Marginal Distribution" VALUE="weibull(shape=2, scale=5)"/>
<richcontent TYPE="NOTE"><html><head/><body><p>Wind speeds are commonly described by a Weibull distribution. The parameters are illustrative.</p><p>The arrow from rainfall gives its strength as a correlation, which you can measure in data.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="calm" ID="ID_1146325928" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[0, 1.5] m/s"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="weak" ID="ID_1060547780" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="173.0 pt" MAX_WIDTH="225.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="76.0 pt"/>
<attribute NAME="Value" VALUE="[1.5, 5.5] m/s"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="moderate" ID="ID_1865220955" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[5.5, 11] m/s"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="strong" ID="ID_587086363" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[11, 30] m/s"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
</node>
</node>
<node TEXT="track" FOLDED="false" ID="ID_434908400" POSITION="left" COLOR="#1a1a1a" BACKGROUND_COLOR="#dfe3e8" STYLE="bubble" MIN_WIDTH="62.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt" VGAP_QUANTITY="8.0 pt">
<richcontent TYPE="NOTE"><html><head/><body><p>The line ahead of the train. Places along it are given in per cent of its length.</p></body></html></richcontent>
<font SIZE="11" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<node TEXT="line_speed" FOLDED="true" ID="ID_1927388348" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="175.0 pt" MAX_WIDTH="227.0 pt" HGAP_QUANTITY="199.0 pt" VGAP_QUANTITY="4.0 pt">
<attribute_layout NAME_WIDTH="112.0 pt" VALUE_WIDTH="98.0 pt"/>
<attribute NAME="Marginal Distribution" VALUE="15%, 50%, 15%, 20%"/>
<richcontent TYPE="NOTE"><html><head/><body><p>The most that the train may run on this line. The figures are illustrative.</p><p>High-speed lines take up all of the very high speeds, since the two shares are equal. Make very high rarer, and a warning says that the rule cannot be kept.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="low" FOLDED="false" ID="ID_186238597" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="172.0 pt" MAX_WIDTH="224.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="75.0 pt"/>
<attribute NAME="Value" VALUE="[40, 70] km/h"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="medium" FOLDED="false" ID="ID_1535490728" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="178.0 pt" MAX_WIDTH="230.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="81.0 pt"/>
<attribute NAME="Value" VALUE="[70, 100] km/h"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="high" FOLDED="false" ID="ID_1440822182" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="183.0 pt" MAX_WIDTH="235.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="86.0 pt"/>
<attribute NAME="Value" VALUE="[100, 160] km/h"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="very high" FOLDED="false" ID="ID_1801570275" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="183.0 pt" MAX_WIDTH="235.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="86.0 pt"/>
<attribute NAME="Value" VALUE="[200, 300] km/h"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
</node>
<node TEXT="category" FOLDED="true" ID="ID_341465111" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="175.0 pt" MAX_WIDTH="227.0 pt" HGAP_QUANTITY="199.0 pt" VGAP_QUANTITY="4.0 pt">
<arrowlink DESTINATION="ID_1471618314" STARTARROW="NONE" ENDARROW="DEFAULT" MIDDLE_LABEL="-linear,&#10;noise=0.7" SHAPE="CUBIC_CURVE" COLOR="#005a9c" WIDTH="1" FONT_SIZE="8" STARTINCLINATION="-73;-19;" ENDINCLINATION="-400;-93;"/>
<arrowlink DESTINATION="ID_443975023" STARTARROW="NONE" ENDARROW="DEFAULT" MIDDLE_LABEL="linear,&#10;noise=0.5" SHAPE="CUBIC_CURVE" COLOR="#005a9c" WIDTH="1" FONT_SIZE="8" STARTINCLINATION="-73;-19;" ENDINCLINATION="-73;-19;"/>
<arrowlink DESTINATION="ID_1217061025" STARTARROW="NONE" ENDARROW="DEFAULT" MIDDLE_LABEL="linear,&#10;noise=0.5" SHAPE="CUBIC_CURVE" COLOR="#005a9c" WIDTH="1" FONT_SIZE="8" STARTINCLINATION="-240;-93;" ENDINCLINATION="-140;-43;"/>
<arrowlink DESTINATION="ID_1199617936" STARTARROW="NONE" ENDARROW="DEFAULT" MIDDLE_LABEL="{highspeed} =&gt; {bridge}&#10;{urban} =&gt; not {open}" SHAPE="CUBIC_CURVE" COLOR="#005a9c" WIDTH="1" FONT_SIZE="8" STARTINCLINATION="-73;19;" ENDINCLINATION="-140;0;"/>
<arrowlink DESTINATION="ID_901259072" STARTARROW="NONE" ENDARROW="DEFAULT" MIDDLE_LABEL="[1, 2, 0, 4],&#10;noise=0.5" SHAPE="CUBIC_CURVE" COLOR="#005a9c" WIDTH="1" FONT_SIZE="8" STARTINCLINATION="-73;-19;" ENDINCLINATION="-400;93;"/>
<arrowlink DESTINATION="ID_1927388348" STARTARROW="NONE" ENDARROW="DEFAULT" MIDDLE_LABEL="{urban} =&gt; {low}&#10;{freightline} =&gt; not {high}&#10;{highspeed} =&gt; {very high}" SHAPE="CUBIC_CURVE" COLOR="#005a9c" WIDTH="1" FONT_SIZE="8" STARTINCLINATION="-240;-93;" ENDINCLINATION="-73;-19;"/>
<arrowlink DESTINATION="ID_1730418200" STARTARROW="NONE" ENDARROW="DEFAULT" MIDDLE_LABEL="{urban} =&gt;&#xa;not {0}, 40%" SHAPE="CUBIC_CURVE" COLOR="#005a9c" WIDTH="1" FONT_SIZE="8" STARTINCLINATION="-400;-43;" ENDINCLINATION="-400;200;"/>
<attribute_layout NAME_WIDTH="112.0 pt" VALUE_WIDTH="98.0 pt"/>
<attribute NAME="Marginal Distribution" VALUE="10%, 30%, 40%, 20%"/>
<richcontent TYPE="NOTE"><html><head/><body><p>The kind of line. Much of the scene depends on it. Select highspeed and choose PEON &gt; Assume to see how.</p><p>The shares of urban and freight lines are the paper's; the other two are illustrative.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="urban" FOLDED="false" ID="ID_167296750" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="58.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="regional" FOLDED="false" ID="ID_40931793" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="72.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="freightline" FOLDED="false" ID="ID_1927864311" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="83.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="highspeed" FOLDED="false" ID="ID_252420000" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="84.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
</node>
<node TEXT="track_part" FOLDED="false" ID="ID_1471618314" COLOR="#1a1a1a" BACKGROUND_COLOR="#dfe3e8" STYLE="bubble" MIN_WIDTH="113.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt" VGAP_QUANTITY="8.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="COUNT" VALUE="[3, 7]"/>
<richcontent TYPE="NOTE"><html><head/><body><p>COUNT repeats a branch: a track has 3 to 7 parts, one after the other, each with its own length, curvature and orientation. With no distribution given, each number is equally likely.</p><p>An arrow may end at a count. Here, slow lines tend to have more parts.</p></body></html></richcontent>
<font SIZE="11" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="length" FOLDED="true" ID="ID_443975023" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="175.0 pt" MAX_WIDTH="227.0 pt" HGAP_QUANTITY="70.0 pt" VGAP_QUANTITY="4.0 pt">
<arrowlink DESTINATION="ID_1217061025" STARTARROW="NONE" ENDARROW="DEFAULT" MIDDLE_LABEL="{very curved} =&gt; {very short}&#10;{medium} =&gt; not {curved}&#10;{long} =&gt; {almost straight}&#10;{highspeed} =&gt; {almost straight}" SHAPE="CUBIC_CURVE" COLOR="#005a9c" WIDTH="1" FONT_SIZE="8" STARTINCLINATION="-140;-43;" ENDINCLINATION="-240;-93;"/>
<attribute_layout NAME_WIDTH="112.0 pt" VALUE_WIDTH="98.0 pt"/>
<attribute NAME="Marginal Distribution" VALUE="20%, 30%, 30%, 20%"/>
<richcontent TYPE="NOTE"><html><head/><body><p>The shares are those among all parts of all tracks, as a survey of the network would count them. A test case gets a class, and a length drawn evenly from its Value. The figures are illustrative.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="very short" FOLDED="false" ID="ID_1886132562" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[50, 150] m"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="short" FOLDED="false" ID="ID_1513985652" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[150, 400] m"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="medium" FOLDED="false" ID="ID_845665772" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[400, 800] m"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="long" FOLDED="false" ID="ID_1201593616" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="174.0 pt" MAX_WIDTH="226.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="77.0 pt"/>
<attribute NAME="Value" VALUE="[800, 2000] m"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
</node>
<node TEXT="curvature" FOLDED="true" ID="ID_1217061025" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="175.0 pt" MAX_WIDTH="227.0 pt" HGAP_QUANTITY="70.0 pt" VGAP_QUANTITY="4.0 pt">
<attribute_layout NAME_WIDTH="112.0 pt" VALUE_WIDTH="108.0 pt"/>
<attribute NAME="Marginal Distribution" VALUE="8%, 22%, 35%, 35%"/>
<richcontent TYPE="NOTE"><html><head/><body><p>Each Value is a radius. The figures are illustrative.</p><p>The arrow from category gives a tendency, which has exceptions. The rules have none: a high-speed line is almost straight, and tight curves are short, so no part turns by more than 60 degrees. The arrow from length acts within each part, and its rules may name classes of any source.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="very curved" FOLDED="false" ID="ID_1197680140" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[200, 400] m"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="curved" FOLDED="false" ID="ID_327501231" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="174.0 pt" MAX_WIDTH="226.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="77.0 pt"/>
<attribute NAME="Value" VALUE="[400, 1000] m"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="slightly curved" FOLDED="false" ID="ID_1776949784" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="180.0 pt" MAX_WIDTH="232.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="83.0 pt"/>
<attribute NAME="Value" VALUE="[1000, 3500] m"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="almost straight" FOLDED="false" ID="ID_1466591698" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="186.0 pt" MAX_WIDTH="238.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="89.0 pt"/>
<attribute NAME="Value" VALUE="[3500, 20000] m"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
</node>
<node TEXT="orientation" FOLDED="true" ID="ID_1704888923" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="175.0 pt" MAX_WIDTH="227.0 pt" HGAP_QUANTITY="70.0 pt" VGAP_QUANTITY="4.0 pt">
<richcontent TYPE="NOTE"><html><head/><body><p>Which way the part bends, seen from the train. Trains run both ways, so both are equally likely.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<node TEXT="left" FOLDED="false" ID="ID_239447329" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="46.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="right" FOLDED="false" ID="ID_1142343442" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="53.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
</node>
</node>
</node>
<node TEXT="street" FOLDED="false" ID="ID_1923212577" POSITION="left" COLOR="#1a1a1a" BACKGROUND_COLOR="#dfe3e8" STYLE="bubble" MIN_WIDTH="113.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt" VGAP_QUANTITY="8.0 pt">
<attribute_layout NAME_WIDTH="112.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="COUNT" VALUE="[2, 4]"/>
<attribute NAME="Marginal Distribution" VALUE="[5, 3, 2]"/>
<richcontent TYPE="NOTE"><html><head/><body><p>The streets that cross the track. Beside a COUNT, the distribution is that of the number: 2, 3 or 4 streets. The figures are illustrative.</p></body></html></richcontent>
<font SIZE="11" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="crossing" FOLDED="true" ID="ID_917150956" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="175.0 pt" MAX_WIDTH="227.0 pt" HGAP_QUANTITY="148.0 pt" VGAP_QUANTITY="4.0 pt">
<richcontent TYPE="NOTE"><html><head/><body><p>Where the street crosses, in per cent of the track's length. The train moves, so all places are equally likely.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<node TEXT="first half" FOLDED="false" ID="ID_785588239" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[5, 50] %"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="second half" FOLDED="false" ID="ID_61584161" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[50, 95] %"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
</node>
<node TEXT="angle" FOLDED="true" ID="ID_268302390" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="175.0 pt" MAX_WIDTH="227.0 pt" HGAP_QUANTITY="148.0 pt" VGAP_QUANTITY="4.0 pt">
<attribute_layout NAME_WIDTH="112.0 pt" VALUE_WIDTH="86.0 pt"/>
<attribute NAME="Marginal Distribution" VALUE="20%, 60%, 20%"/>
<richcontent TYPE="NOTE"><html><head/><body><p>From the train's heading to the street's, anticlockwise. The figures are illustrative.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="skew right" FOLDED="false" ID="ID_83253001" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[45, 75] deg"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="square" FOLDED="false" ID="ID_34459815" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="171.0 pt" MAX_WIDTH="223.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="74.0 pt"/>
<attribute NAME="Value" VALUE="[75, 105] deg"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="skew left" FOLDED="false" ID="ID_531121170" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="177.0 pt" MAX_WIDTH="229.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="80.0 pt"/>
<attribute NAME="Value" VALUE="[105, 135] deg"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
</node>
<node TEXT="kind" FOLDED="true" ID="ID_1199617936" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="175.0 pt" MAX_WIDTH="227.0 pt" HGAP_QUANTITY="148.0 pt" VGAP_QUANTITY="4.0 pt">
<attribute_layout NAME_WIDTH="112.0 pt" VALUE_WIDTH="86.0 pt"/>
<attribute NAME="Marginal Distribution" VALUE="20%, 40%, 40%"/>
<richcontent TYPE="NOTE"><html><head/><body><p>An open level crossing with just a St Andrew's cross, one with barriers, or a bridge over the track. The figures are illustrative.</p><p>The rules keep level crossings off high-speed lines, and open ones on regional and freight lines.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="open" FOLDED="false" ID="ID_254377985" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="54.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="barriers" FOLDED="false" ID="ID_439799096" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="69.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="bridge" FOLDED="false" ID="ID_587316688" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="62.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
</node>
<node TEXT="street_part" FOLDED="false" ID="ID_423632865" COLOR="#1a1a1a" BACKGROUND_COLOR="#dfe3e8" STYLE="bubble" MIN_WIDTH="113.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="148.0 pt" VGAP_QUANTITY="8.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="COUNT" VALUE="[1, 3]"/>
<richcontent TYPE="NOTE"><html><head/><body><p>A COUNT within a COUNT: each street has its own number of parts. The street meets the track halfway along them. The figures are illustrative.</p></body></html></richcontent>
<font SIZE="11" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="stretch" FOLDED="true" ID="ID_1705556393" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="175.0 pt" MAX_WIDTH="227.0 pt" HGAP_QUANTITY="16.0 pt" VGAP_QUANTITY="4.0 pt">
<richcontent TYPE="NOTE"><html><head/><body><p>The length of this part. The figures are illustrative.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<node TEXT="short" FOLDED="false" ID="ID_1946144669" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[50, 100] m"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="long" FOLDED="false" ID="ID_1305237105" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[100, 200] m"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
</node>
<node TEXT="bend" FOLDED="true" ID="ID_494213021" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="175.0 pt" MAX_WIDTH="227.0 pt" HGAP_QUANTITY="16.0 pt" VGAP_QUANTITY="4.0 pt">
<attribute_layout NAME_WIDTH="112.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Marginal Distribution" VALUE="30%, 70%"/>
<richcontent TYPE="NOTE"><html><head/><body><p>Each Value is a radius. The figures are illustrative.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="winding" FOLDED="false" ID="ID_1808480384" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[200, 600] m"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="gentle" FOLDED="false" ID="ID_678482230" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="174.0 pt" MAX_WIDTH="226.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="77.0 pt"/>
<attribute NAME="Value" VALUE="[600, 5000] m"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
</node>
<node TEXT="turn" FOLDED="true" ID="ID_1921190125" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="175.0 pt" MAX_WIDTH="227.0 pt" HGAP_QUANTITY="16.0 pt" VGAP_QUANTITY="4.0 pt">
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<node TEXT="left" FOLDED="false" ID="ID_890954384" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="46.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="right" FOLDED="false" ID="ID_132346431" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="53.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
</node>
</node>
</node>
<node TEXT="points_of_interest" FOLDED="false" ID="ID_1874490406" POSITION="right" COLOR="#1a1a1a" BACKGROUND_COLOR="#dfe3e8" STYLE="bubble" MIN_WIDTH="150.0 pt" MAX_WIDTH="202.0 pt" HGAP_QUANTITY="16.0 pt" VGAP_QUANTITY="8.0 pt">
<arrowlink DESTINATION="ID_783321397" STARTARROW="NONE" ENDARROW="DEFAULT" MIDDLE_LABEL="PROPERTIES each" SHAPE="CUBIC_CURVE" COLOR="#b85400" WIDTH="1" DASH="7 7" FONT_SIZE="8" STARTINCLINATION="-73;0;" ENDINCLINATION="-140;-19;"/>
<richcontent TYPE="NOTE"><html><head/><body><p>Each case has a station and a wood. PROPERTIES each gives every child its own localization.</p></body></html></richcontent>
<font SIZE="11" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<node TEXT="station" FOLDED="false" ID="ID_1224160058" COLOR="#1a1a1a" BACKGROUND_COLOR="#dfe3e8" STYLE="bubble" MIN_WIDTH="75.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt" VGAP_QUANTITY="8.0 pt">
<font SIZE="11" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<node TEXT="platform" FOLDED="true" ID="ID_901259072" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="176.0 pt" MAX_WIDTH="228.0 pt" HGAP_QUANTITY="70.0 pt" VGAP_QUANTITY="4.0 pt">
<attribute_layout NAME_WIDTH="112.0 pt" VALUE_WIDTH="86.0 pt"/>
<attribute NAME="Marginal Distribution" VALUE="45%, 35%, 20%"/>
<richcontent TYPE="NOTE"><html><head/><body><p>The length of the platform. The list on the arrow gives each category a score: high-speed lines have the longest platforms, freight lines the shortest. The figures are illustrative.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="short" FOLDED="false" ID="ID_431766222" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[60, 120] m"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="medium" FOLDED="false" ID="ID_195848302" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[120, 250] m"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="long" FOLDED="false" ID="ID_794801954" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[250, 420] m"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
</node>
</node>
<node TEXT="wood" FOLDED="false" ID="ID_404383768" COLOR="#1a1a1a" BACKGROUND_COLOR="#dfe3e8" STYLE="bubble" MIN_WIDTH="65.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt" VGAP_QUANTITY="8.0 pt">
<font SIZE="11" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<node TEXT="width" FOLDED="true" ID="ID_1716935995" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="176.0 pt" MAX_WIDTH="228.0 pt" HGAP_QUANTITY="80.0 pt" VGAP_QUANTITY="4.0 pt">
<richcontent TYPE="NOTE"><html><head/><body><p>Along the track. The figures are illustrative.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<node TEXT="narrow" FOLDED="false" ID="ID_991467831" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[50, 200] m"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="wide" FOLDED="false" ID="ID_1155483901" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[200, 600] m"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
</node>
<node TEXT="depth" FOLDED="true" ID="ID_284099709" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="176.0 pt" MAX_WIDTH="228.0 pt" HGAP_QUANTITY="80.0 pt" VGAP_QUANTITY="4.0 pt">
<richcontent TYPE="NOTE"><html><head/><body><p>Away from the track. The figures are illustrative.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<node TEXT="shallow" FOLDED="false" ID="ID_161164640" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[20, 80] m"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="deep" FOLDED="false" ID="ID_1362689644" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[80, 300] m"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
</node>
<node TEXT="trees" FOLDED="true" ID="ID_123397054" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="176.0 pt" MAX_WIDTH="228.0 pt" HGAP_QUANTITY="80.0 pt" VGAP_QUANTITY="4.0 pt">
<attribute_layout NAME_WIDTH="112.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Marginal Distribution" VALUE="40%, 60%"/>
<richcontent TYPE="NOTE"><html><head/><body><p>Trees per hectare. Two dots give whole numbers. The figures are illustrative.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="sparse" FOLDED="false" ID="ID_22242090" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="100..399"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="dense" FOLDED="false" ID="ID_1572265744" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="400..900"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
</node>
</node>
</node>
<node TEXT="person" ID="ID_1730418200" FOLDED="false" POSITION="right" COLOR="#1a1a1a" BACKGROUND_COLOR="#dfe3e8" STYLE="bubble" MIN_WIDTH="113.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt" VGAP_QUANTITY="8.0 pt">
<attribute_layout NAME_WIDTH="112.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="COUNT" VALUE="'0-2"/>
<attribute NAME="Marginal Distribution" VALUE="0: rest, 1: 15%, 2: 5%"/>
<richcontent TYPE="NOTE"><html><head></head><body><p>Persons on the track, whom the detector must not miss. They are far more frequent here than in service, so that a sample holds enough of them.</p><p>The arrow from category says that 40 % of urban scenes have at least one.</p></body></html></richcontent>
<font SIZE="11" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="skin_colour" ID="ID_1730418310" FOLDED="true" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="176.0 pt" MAX_WIDTH="228.0 pt" HGAP_QUANTITY="198.0 pt" VGAP_QUANTITY="4.0 pt">
<richcontent TYPE="NOTE"><html><head></head><body><p>Equal shares, as in the paper's example of a rate that is good on average and bad for one group.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<node TEXT="light" ID="ID_1730418311" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="53.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="medium" ID="ID_1730418312" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="72.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="dark" ID="ID_1730418313" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="52.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
</node>
<node TEXT="age" ID="ID_1730418420" FOLDED="true" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="176.0 pt" MAX_WIDTH="228.0 pt" HGAP_QUANTITY="198.0 pt" VGAP_QUANTITY="4.0 pt">
<attribute_layout NAME_WIDTH="112.0 pt" VALUE_WIDTH="98.0 pt"/>
<attribute NAME="Marginal Distribution" VALUE="child 10-20%, adult rest"/>
<richcontent TYPE="NOTE"><html><head></head><body><p>The list names its classes. 10-20% is a range: test cases follow its middle, and a pass must hold over all of it. adult takes the rest.</p></body></html></richcontent>
<arrowlink DESTINATION="ID_1730418530" STARTARROW="NONE" ENDARROW="DEFAULT" MIDDLE_LABEL="{child} =&gt;&#xa;{crouching}, 30%" SHAPE="CUBIC_CURVE" COLOR="#005a9c" WIDTH="1" FONT_SIZE="8" STARTINCLINATION="-140;-19;" ENDINCLINATION="-73;-19;"/>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="child" ID="ID_1730418421" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="55.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="adult" ID="ID_1730418422" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="55.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
</node>
<node TEXT="posture" ID="ID_1730418530" FOLDED="true" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="176.0 pt" MAX_WIDTH="228.0 pt" HGAP_QUANTITY="198.0 pt" VGAP_QUANTITY="4.0 pt">
<attribute_layout NAME_WIDTH="112.0 pt" VALUE_WIDTH="98.0 pt"/>
<attribute NAME="Marginal Distribution" VALUE="lying 5%, crouching 15%, upright rest"/>
<richcontent TYPE="NOTE"><html><head></head><body><p>The arrow says that 30 % of the children crouch. Of all persons, 15 % still do.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="upright" ID="ID_1730418531" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="66.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="crouching" ID="ID_1730418532" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="81.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="lying" ID="ID_1730418533" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="55.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
</node>
</node>
<node TEXT="localization" FOLDED="false" ID="ID_783321397" POSITION="right" COLOR="#1a1a1a" BACKGROUND_COLOR="#fde3c8" STYLE="bubble" MIN_WIDTH="108.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt" VGAP_QUANTITY="8.0 pt">
<richcontent TYPE="NOTE"><html><head/><body><p>A template: PROPERTIES arrows end here, so it does not occur where it is drawn. Each signal, the station and the wood get a copy of their own, such as signals/main_signal/localization/side.</p></body></html></richcontent>
<font SIZE="11" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<node TEXT="position" FOLDED="true" ID="ID_855035991" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="176.0 pt" MAX_WIDTH="228.0 pt" HGAP_QUANTITY="203.0 pt" VGAP_QUANTITY="4.0 pt">
<richcontent TYPE="NOTE"><html><head/><body><p>In per cent of the track's length. The train moves, so all places are equally likely.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<node TEXT="near" FOLDED="false" ID="ID_585465236" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[0, 25] %"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="ahead" FOLDED="false" ID="ID_34327214" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[25, 50] %"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="far" FOLDED="false" ID="ID_113281152" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[50, 75] %"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="very far" FOLDED="false" ID="ID_1396283713" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[75, 100] %"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
</node>
<node TEXT="side" FOLDED="true" ID="ID_853268331" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="176.0 pt" MAX_WIDTH="228.0 pt" HGAP_QUANTITY="203.0 pt" VGAP_QUANTITY="4.0 pt">
<attribute_layout NAME_WIDTH="112.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Marginal Distribution" VALUE="30%, 70%"/>
<richcontent TYPE="NOTE"><html><head/><body><p>Seen from the train. The figures are illustrative.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="left" FOLDED="false" ID="ID_1881647712" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="46.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="right" FOLDED="false" ID="ID_1129788415" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="53.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
</node>
<node TEXT="offset" FOLDED="true" ID="ID_1563306368" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="176.0 pt" MAX_WIDTH="228.0 pt" HGAP_QUANTITY="203.0 pt" VGAP_QUANTITY="4.0 pt">
<attribute_layout NAME_WIDTH="112.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Marginal Distribution" VALUE="70%, 30%"/>
<richcontent TYPE="NOTE"><html><head/><body><p>From the middle of the track to the nearest edge of the thing. The figures are illustrative.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="close" FOLDED="false" ID="ID_1354361317" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[2.5, 4] m"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="set back" FOLDED="false" ID="ID_1170151789" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[4, 8] m"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
</node>
</node>
<node TEXT="signals" FOLDED="false" ID="ID_307150979" POSITION="right" COLOR="#1a1a1a" BACKGROUND_COLOR="#dfe3e8" STYLE="bubble" MIN_WIDTH="171.0 pt" MAX_WIDTH="223.0 pt" HGAP_QUANTITY="16.0 pt" VGAP_QUANTITY="8.0 pt">
<arrowlink DESTINATION="ID_783321397" STARTARROW="NONE" ENDARROW="DEFAULT" MIDDLE_LABEL="PROPERTIES" SHAPE="CUBIC_CURVE" COLOR="#b85400" WIDTH="1" DASH="7 7" FONT_SIZE="8" STARTINCLINATION="140;-43;" ENDINCLINATION="73;0;"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="SELECTION" VALUE="XOR(3)"/>
<richcontent TYPE="NOTE"><html><head/><body><p>XOR(3): exactly three of the four signals occur in a case, so each occurs in 75 % of the cases. Give them a Weight each to change that.</p><p>A PROPERTIES arrow from a selection gives each chosen child its own localization.</p></body></html></richcontent>
<font SIZE="11" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="main_signal" FOLDED="false" ID="ID_626184813" COLOR="#1a1a1a" BACKGROUND_COLOR="#dfe3e8" STYLE="bubble" MIN_WIDTH="112.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="140.0 pt" VGAP_QUANTITY="8.0 pt">
<richcontent TYPE="NOTE"><html><head/><body><p>Says whether the train may enter the next section.</p></body></html></richcontent>
<font SIZE="11" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<node TEXT="shape" FOLDED="true" ID="ID_1157066010" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="176.0 pt" MAX_WIDTH="228.0 pt" HGAP_QUANTITY="16.0 pt" VGAP_QUANTITY="4.0 pt">
<attribute_layout NAME_WIDTH="112.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Marginal Distribution" VALUE="85%, 15%"/>
<richcontent TYPE="NOTE"><html><head/><body><p>The design of the signal. Each Value names the figure that stands for it in a plan. The figures are illustrative.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="on a mast" FOLDED="false" ID="ID_1722062978" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="circle"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="on a gantry" FOLDED="false" ID="ID_1301030855" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="bar"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
</node>
<node TEXT="state" FOLDED="true" ID="ID_978599993" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="176.0 pt" MAX_WIDTH="228.0 pt" HGAP_QUANTITY="16.0 pt" VGAP_QUANTITY="4.0 pt">
<attribute_layout NAME_WIDTH="112.0 pt" VALUE_WIDTH="86.0 pt"/>
<attribute NAME="Marginal Distribution" VALUE="20%, 15%, 65%"/>
<richcontent TYPE="NOTE"><html><head/><body><p>What the signal shows. Each Value is its colour in a plan. The figures are illustrative.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="stop" FOLDED="false" ID="ID_1687706813" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="red"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="slow" FOLDED="false" ID="ID_1905502166" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="yellow"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="proceed" FOLDED="false" ID="ID_1665765250" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="green"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
</node>
</node>
<node TEXT="distant_signal" FOLDED="false" ID="ID_719168422" COLOR="#1a1a1a" BACKGROUND_COLOR="#dfe3e8" STYLE="bubble" MIN_WIDTH="124.0 pt" MAX_WIDTH="176.0 pt" HGAP_QUANTITY="140.0 pt" VGAP_QUANTITY="8.0 pt">
<richcontent TYPE="NOTE"><html><head/><body><p>Announces a main signal, which may lie beyond this scene.</p></body></html></richcontent>
<font SIZE="11" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<node TEXT="shape" FOLDED="true" ID="ID_406780319" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="176.0 pt" MAX_WIDTH="228.0 pt" HGAP_QUANTITY="16.0 pt" VGAP_QUANTITY="4.0 pt">
<attribute_layout NAME_WIDTH="112.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Marginal Distribution" VALUE="85%, 15%"/>
<richcontent TYPE="NOTE"><html><head/><body><p>The design of the signal. Each Value names the figure that stands for it in a plan. The figures are illustrative.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="on a mast" FOLDED="false" ID="ID_1407028778" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="triangle"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="on a gantry" FOLDED="false" ID="ID_1437898472" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="diamond"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
</node>
<node TEXT="state" FOLDED="true" ID="ID_1721619644" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="176.0 pt" MAX_WIDTH="228.0 pt" HGAP_QUANTITY="16.0 pt" VGAP_QUANTITY="4.0 pt">
<attribute_layout NAME_WIDTH="112.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Marginal Distribution" VALUE="25%, 75%"/>
<richcontent TYPE="NOTE"><html><head/><body><p>What the signal shows. Each Value is its colour in a plan. The figures are illustrative.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="expect stop" FOLDED="false" ID="ID_464886736" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="yellow"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="expect proceed" FOLDED="false" ID="ID_1793930866" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="green"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
</node>
</node>
<node TEXT="dwarf_signal" FOLDED="false" ID="ID_1811004057" COLOR="#1a1a1a" BACKGROUND_COLOR="#dfe3e8" STYLE="bubble" MIN_WIDTH="116.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="140.0 pt" VGAP_QUANTITY="8.0 pt">
<richcontent TYPE="NOTE"><html><head/><body><p>Governs shunting.</p></body></html></richcontent>
<font SIZE="11" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<node TEXT="shape" FOLDED="true" ID="ID_1181490360" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="176.0 pt" MAX_WIDTH="228.0 pt" HGAP_QUANTITY="16.0 pt" VGAP_QUANTITY="4.0 pt">
<attribute_layout NAME_WIDTH="112.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Marginal Distribution" VALUE="70%, 30%"/>
<richcontent TYPE="NOTE"><html><head/><body><p>The design of the signal. Each Value names the figure that stands for it in a plan. The figures are illustrative.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="on the ground" FOLDED="false" ID="ID_1531011569" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="square"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="on a post" FOLDED="false" ID="ID_1661052478" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="rectangle"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
</node>
<node TEXT="state" FOLDED="true" ID="ID_953102747" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="176.0 pt" MAX_WIDTH="228.0 pt" HGAP_QUANTITY="16.0 pt" VGAP_QUANTITY="4.0 pt">
<attribute_layout NAME_WIDTH="112.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Marginal Distribution" VALUE="80%, 20%"/>
<richcontent TYPE="NOTE"><html><head/><body><p>What the signal shows. Each Value is its colour in a plan. The figures are illustrative.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="stop" FOLDED="false" ID="ID_123129377" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="red"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="shunt" FOLDED="false" ID="ID_373438410" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="white"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
</node>
</node>
<node TEXT="speed_signal" FOLDED="false" ID="ID_1106218966" COLOR="#1a1a1a" BACKGROUND_COLOR="#dfe3e8" STYLE="bubble" MIN_WIDTH="118.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="140.0 pt" VGAP_QUANTITY="8.0 pt">
<richcontent TYPE="NOTE"><html><head/><body><p>Shows or announces a speed limit.</p></body></html></richcontent>
<font SIZE="11" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<node TEXT="shape" FOLDED="true" ID="ID_1129262832" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="176.0 pt" MAX_WIDTH="228.0 pt" HGAP_QUANTITY="16.0 pt" VGAP_QUANTITY="4.0 pt">
<attribute_layout NAME_WIDTH="112.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Marginal Distribution" VALUE="60%, 40%"/>
<richcontent TYPE="NOTE"><html><head/><body><p>The design of the signal. Each Value names the figure that stands for it in a plan. The figures are illustrative.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="board" FOLDED="false" ID="ID_58997140" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="pentagon"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="display" FOLDED="false" ID="ID_1434308325" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="hexagon"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
</node>
<node TEXT="state" FOLDED="true" ID="ID_1038877651" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="176.0 pt" MAX_WIDTH="228.0 pt" HGAP_QUANTITY="16.0 pt" VGAP_QUANTITY="4.0 pt">
<attribute_layout NAME_WIDTH="112.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Marginal Distribution" VALUE="50%, 50%"/>
<richcontent TYPE="NOTE"><html><head/><body><p>What the signal shows. Each Value is its colour in a plan. The figures are illustrative.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="announces" FOLDED="false" ID="ID_271729875" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="yellow"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="applies" FOLDED="false" ID="ID_235775504" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="white"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
</node>
</node>
</node>
<node TEXT="appearance" FOLDED="false" ID="ID_91026265" POSITION="right" COLOR="#1a1a1a" BACKGROUND_COLOR="#fde3c8" STYLE="bubble" MIN_WIDTH="106.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt" VGAP_QUANTITY="8.0 pt">
<richcontent TYPE="NOTE"><html><head/><body><p>A template for how an actor looks.</p></body></html></richcontent>
<font SIZE="11" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<node TEXT="colour" FOLDED="true" ID="ID_717188043" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="176.0 pt" MAX_WIDTH="228.0 pt" HGAP_QUANTITY="205.0 pt" VGAP_QUANTITY="4.0 pt">
<richcontent TYPE="NOTE"><html><head/><body><p>The colours are illustrative.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<node TEXT="white" FOLDED="false" ID="ID_736829349" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="59.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="black" FOLDED="false" ID="ID_1751827497" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="58.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="red" FOLDED="false" ID="ID_316673220" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="45.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="blue" FOLDED="false" ID="ID_144392191" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="52.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
</node>
</node>
<node TEXT="actors" FOLDED="false" ID="ID_1566885404" POSITION="right" COLOR="#1a1a1a" BACKGROUND_COLOR="#dfe3e8" STYLE="bubble" MIN_WIDTH="70.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt" VGAP_QUANTITY="8.0 pt">
<arrowlink DESTINATION="ID_1717029558" STARTARROW="NONE" ENDARROW="DEFAULT" MIDDLE_LABEL="PROPERTIES each" SHAPE="CUBIC_CURVE" COLOR="#b85400" WIDTH="1" DASH="7 7" FONT_SIZE="8" STARTINCLINATION="-73;0;" ENDINCLINATION="-73;0;"/>
<arrowlink DESTINATION="ID_91026265" STARTARROW="NONE" ENDARROW="DEFAULT" MIDDLE_LABEL="PROPERTIES each" SHAPE="CUBIC_CURVE" COLOR="#b85400" WIDTH="1" DASH="7 7" FONT_SIZE="8" STARTINCLINATION="-73;-19;" ENDINCLINATION="-73;0;"/>
<richcontent TYPE="NOTE"><html><head/><body><p>What moves. All actors share the templates dynamics and appearance, and each gets its own copy.</p></body></html></richcontent>
<font SIZE="11" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<node TEXT="ego_train" FOLDED="false" ID="ID_1804137824" COLOR="#1a1a1a" BACKGROUND_COLOR="#dfe3e8" STYLE="bubble" MIN_WIDTH="91.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<richcontent TYPE="NOTE"><html><head/><body><p>The train that carries the system under test. It starts at the beginning of the track.</p></body></html></richcontent>
<font SIZE="11" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="car" FOLDED="false" ID="ID_1402620612" COLOR="#1a1a1a" BACKGROUND_COLOR="#dfe3e8" STYLE="bubble" MIN_WIDTH="113.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt" VGAP_QUANTITY="8.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="COUNT" VALUE="[2]"/>
<richcontent TYPE="NOTE"><html><head/><body><p>Two cars. car[0] drives along street[0], and car[1] along street[1]. They take no notice of the train.</p></body></html></richcontent>
<font SIZE="11" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="speed_limit" FOLDED="true" ID="ID_672126009" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="176.0 pt" MAX_WIDTH="228.0 pt" HGAP_QUANTITY="112.0 pt" VGAP_QUANTITY="4.0 pt">
<richcontent TYPE="NOTE"><html><head/><body><p>A Value may be a single number. The figures are illustrative.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<node TEXT="town" FOLDED="false" ID="ID_976915349" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="50 km/h"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="country" FOLDED="false" ID="ID_775832641" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="80 km/h"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
</node>
</node>
</node>
<node TEXT="dynamics" FOLDED="false" ID="ID_1717029558" POSITION="right" COLOR="#1a1a1a" BACKGROUND_COLOR="#fde3c8" STYLE="bubble" MIN_WIDTH="94.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt" VGAP_QUANTITY="8.0 pt">
<richcontent TYPE="NOTE"><html><head/><body><p>A template for how an actor moves.</p></body></html></richcontent>
<font SIZE="11" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<node TEXT="phase" FOLDED="false" ID="ID_1782573777" COLOR="#1a1a1a" BACKGROUND_COLOR="#dfe3e8" STYLE="bubble" MIN_WIDTH="113.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt" VGAP_QUANTITY="8.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="COUNT" VALUE="[1, 4]"/>
<richcontent TYPE="NOTE"><html><head/><body><p>The scene's time is cut into 1 to 4 equal phases. Within each, the speed is constant. The greatest number is illustrative.</p></body></html></richcontent>
<font SIZE="11" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="speed" FOLDED="true" ID="ID_1850200246" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="176.0 pt" MAX_WIDTH="228.0 pt" HGAP_QUANTITY="88.0 pt" VGAP_QUANTITY="4.0 pt">
<richcontent TYPE="NOTE"><html><head/><body><p>In per cent of the track's line_speed or the car's speed_limit, so that one template serves both. The bounds are illustrative.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<node TEXT="slow" FOLDED="false" ID="ID_1306389571" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[20, 50] %"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="fast" FOLDED="false" ID="ID_1581065306" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[50, 80] %"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="very fast" FOLDED="false" ID="ID_821896795" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[80, 100] %"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
</node>
</node>
</node>
<node TEXT="requirements" ID="ID_1730418640" FOLDED="false" POSITION="right" COLOR="#1a1a1a" BACKGROUND_COLOR="#f0efed" STYLE="bubble" MIN_WIDTH="99.0 pt" MAX_WIDTH="99.0 pt" HGAP_QUANTITY="16.0 pt" VGAP_QUANTITY="4.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Kind" VALUE="requirements"/>
<richcontent TYPE="NOTE"><html><head></head><body><p>This branch is no part of the domain. Each child is a limit that the test results must meet. The limits are loose, so that you can try them with a few thousand cases.</p></body></html></richcontent>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="Persons are detected" ID="ID_1730418750" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f0efed" STYLE="bubble" MIN_WIDTH="240.0 pt" MAX_WIDTH="240.0 pt" HGAP_QUANTITY="67.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Max failure" VALUE="1%"/>
<attribute NAME="Per" VALUE="person"/>
<attribute NAME="Outcome" VALUE="detected"/>
<richcontent TYPE="NOTE"><html><head></head><body><p>At most 1 % of all persons on the track may be missed.</p></body></html></richcontent>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="Whatever their skin colour" ID="ID_1730418860" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f0efed" STYLE="bubble" MIN_WIDTH="240.0 pt" MAX_WIDTH="240.0 pt" HGAP_QUANTITY="67.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Max failure" VALUE="1%"/>
<attribute NAME="Per" VALUE="person"/>
<attribute NAME="Outcome" VALUE="detected"/>
<attribute NAME="By" VALUE="skin_colour"/>
<richcontent TYPE="NOTE"><html><head></head><body><p>By asks the same of each class, so that no group's failures hide in the average.</p></body></html></richcontent>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
</node>
</node>
</map>
